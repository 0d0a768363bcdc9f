package dev.thinning.tribuo;

import com.oracle.labs.mlrg.olcut.provenance.ObjectProvenance;
import dev.thinning.ApproxThinner;
import dev.thinning.Internals;
import dev.thinning.Reducer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.classification.Label;
import org.tribuo.provenance.DataProvenance;
import org.tribuo.provenance.DatasetProvenance;

/** The queries of {@code approx} as examples, until the training rows say what the vectors are. */
final class Queries {
  private final List<Example<Label>> examples;

  /** What was applied to the dataset that the queries came in. */
  private final List<ObjectProvenance> transformations;

  /** Whether they come out of the scaler that the rows come out of. */
  private final boolean scaledWithRows;

  private Queries(
      List<Example<Label>> examples,
      List<ObjectProvenance> transformations,
      boolean scaledWithRows) {
    this.examples = examples;
    this.transformations = transformations;
    this.scaledWithRows = scaledWithRows;
  }

  static Queries of(Dataset<Label> data) {
    if (data.size() == 0) {
      throw new IllegalArgumentException("There are no queries");
    }
    return new Queries(
        data.getData().stream().map(Example::copy).toList(), transformations(data), false);
  }

  /** Returns the queries under a scaling that is about to be applied to these rows too. */
  Queries scaledWith(Dataset<Label> rows, UnaryOperator<Example<Label>> scaling) {
    requireLike(rows);
    return new Queries(examples.stream().map(scaling).toList(), transformations, true);
  }

  /**
   * Returns the text form that the reducer has with the queries. It does not parse, so a
   * reproduction from the provenance fails instead of thinning without them.
   */
  String describe(Reducer reducer) {
    return give(new double[examples.size()][1], reducer).toString();
  }

  /** Returns the reducer with the queries, as vectors like those of the rows. */
  Reducer giveTo(Reducer reducer, Dataset<Label> rows) {
    if (!scaledWithRows) {
      requireLike(rows);
    }
    return give(
        Examples.toVectors(examples, rows.getFeatureIDMap(), "query").toArray(double[][]::new),
        reducer);
  }

  private static Reducer give(double[][] vectors, Reducer reducer) {
    if (reducer.steps().stream().noneMatch(Queries::isWantedBy)) {
      throw new IllegalArgumentException(
          "Only an approx that has no queries yet can take them, not " + reducer);
    }
    return Internals.map(
        reducer, step -> isWantedBy(step) ? ((ApproxThinner) step).withQueries(vectors) : step);
  }

  private static boolean isWantedBy(Reducer step) {
    return step instanceof ApproxThinner approx && approx.queries().isEmpty();
  }

  private void requireLike(Dataset<Label> rows) {
    // A transformed dataset holds the provenance of its transformers, but not the transformers.
    if (!transformations.equals(transformations(rows))) {
      throw new IllegalArgumentException(
          "The training rows and the queries were not transformed alike. In place of a"
              + " TransformTrainer around this trainer, use withQueries(unscaled, inner -> new"
              + " TransformTrainer<>(inner, scaling))");
    }
    requireKnownFeatures(rows.getFeatureIDMap());
    requireCommonFeatures(rows);
  }

  private void requireKnownFeatures(ImmutableFeatureMap features) {
    for (int i = 0; i < examples.size(); i++) {
      if (names(examples.get(i)).stream().allMatch(name -> features.getID(name) < 0)) {
        throw new IllegalArgumentException(
            "Query " + i + " has none of the training rows' features. Check their names");
      }
    }
  }

  /** Tribuo would read a column under another name as zeros. */
  private void requireCommonFeatures(Dataset<Label> rows) {
    Set<String> lacking = new TreeSet<>(names(rows.getExample(0)));
    examples.forEach(query -> query.forEach(feature -> lacking.remove(feature.getName())));
    for (Example<Label> row : rows.getData()) {
      if (lacking.isEmpty()) {
        return;
      }
      lacking.retainAll(names(row));
    }
    if (!lacking.isEmpty()) {
      throw new IllegalArgumentException(
          "Every training row has the features " + lacking + ", but no query has");
    }
  }

  private static Set<String> names(Example<Label> example) {
    Set<String> names = new HashSet<>();
    example.forEach(feature -> names.add(feature.getName()));
    return names;
  }

  /** Lists the transformations of a dataset and of those that it was made from. */
  private static List<ObjectProvenance> transformations(Dataset<Label> data) {
    List<ObjectProvenance> all = new ArrayList<>();
    DataProvenance source = data.getProvenance();
    while (source instanceof DatasetProvenance dataset) {
      all.addAll(0, dataset.getTransformationProvenance().getList());
      source = dataset.getSourceProvenance();
    }
    return all;
  }
}
