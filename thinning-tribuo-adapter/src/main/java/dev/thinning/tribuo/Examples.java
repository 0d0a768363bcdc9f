package dev.thinning.tribuo;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinner;
import dev.thinning.hosts.Training;
import dev.thinning.input.Features;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import dev.thinning.model.Column;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableDataset;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.OutputFactory;
import org.tribuo.classification.Label;
import org.tribuo.hash.HashedFeatureMap;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.DataProvenance;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Turns examples into the vectors that Tribuo's k-NN would make of them, and back. */
final class Examples {
  /** The exact methods take this many times the dense table's size, with their tree. */
  private static final int EXACT_COPIES = 8;

  private Examples() {}

  /** Returns rows for Tribuo's own k-NN, which cannot put a latitude first. */
  static ReferenceSet toReferenceSet(Dataset<Label> data, Reducer reducer) {
    Metric metric = reducer.metric();
    List<String> features = List.of(featureNames(data));
    if (metric.equals(Metric.HAVERSINE) && Internals.hasLongitudeFirst(features)) {
      throw new IllegalArgumentException(
          "Tribuo orders the features by name, as "
              + features
              + ", but the haversine metric takes the latitude first. Rename them, as lat and lon");
    }
    return prepare(data, new Training(reducer));
  }

  /** Returns rows whose model knows the names of the features and of the labels. */
  static ReferenceSet prepare(Dataset<Label> data, Training training) {
    ImmutableOutputInfo<Label> labels = data.getOutputIDInfo();
    int[] y = new int[data.size()];
    for (int row = 0; row < y.length; row++) {
      y[row] = labels.getID(data.getExample(row).getOutput());
      if (y[row] < 0) {
        throw new IllegalArgumentException("Example " + row + " has no known label");
      }
    }
    Map<Integer, String> names = new HashMap<>();
    labels.forEach(label -> names.put(label.getA(), label.getB().getLabel()));
    ImmutableFeatureMap features = data.getFeatureIDMap();
    List<Column> columns =
        IntStream.range(0, features.size())
            .mapToObj(id -> new Column(features.get(id).getName(), 0, List.of()))
            .toList();
    return training
        .prepare(toFeatures(data.getData(), features, training), columns, y)
        .withClassNames(names);
  }

  private static Features toFeatures(
      List<Example<Label>> examples, ImmutableFeatureMap features, Training training) {
    long values = examples.stream().mapToLong(Example::size).sum();
    if (training.reducer() instanceof Compressor
        && !examples.isEmpty()
        && SparseFeatures.repays(values, examples.size(), features.size())) {
      return SparseFeatures.of(
          IntStream.range(0, examples.size())
              .mapToObj(row -> toSparse(examples.get(row), features, "example " + row))
              .toList(),
          features.size());
    }
    if (training.reducer().steps().stream()
        .anyMatch(step -> step instanceof Thinner thinner && isExact(thinner))) {
      SparseFeatures.requireRoom(examples.size(), features.size(), EXACT_COPIES);
    }
    return training.table(toVectors(examples, features, "example"));
  }

  /** Returns prototypes as examples, with the feature map and the label ids of their source. */
  static ImmutableDataset<Label> toDataset(Compression result, Dataset<Label> source) {
    ImmutableFeatureMap features = source.getFeatureIDMap();
    ImmutableOutputInfo<Label> labels = source.getOutputIDInfo();
    String[] names = featureNames(source);
    int[] named =
        IntStream.range(0, names.length).filter(id -> features.getID(names[id]) == id).toArray();
    ReferenceSet rows = result.prototypes();
    List<Example<Label>> examples = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      double[] values = rows.features(row);
      Example<Label> example = new ArrayExample<>(labels.getOutput(rows.label(row)));
      example.addAll(
          IntStream.of(named).mapToObj(id -> new Feature(names[id], values[id])).toList());
      examples.add(example);
    }
    OutputFactory<Label> factory = source.getOutputFactory();
    DataProvenance provenance =
        new SimpleDataSourceProvenance("learned by " + result.method(), factory);
    if (features instanceof HashedFeatureMap) {
      return ImmutableDataset.copyDataset(new Verbatim(examples, provenance, source));
    }
    return new ImmutableDataset<>(examples, provenance, factory, features, labels, false);
  }

  /**
   * Holds examples as they are. Tribuo's public constructors would give their features the hashes
   * for names.
   */
  private static final class Verbatim extends ImmutableDataset<Label> {
    private static final long serialVersionUID = 1L;

    Verbatim(List<Example<Label>> examples, DataProvenance provenance, Dataset<Label> source) {
      super(
          provenance,
          source.getOutputFactory(),
          source.getFeatureIDMap(),
          source.getOutputIDInfo());
      data.addAll(examples);
    }
  }

  /** A hashed feature map holds hashes for names, and hashes any name that it is asked for. */
  private static String[] featureNames(Dataset<Label> data) {
    ImmutableFeatureMap features = data.getFeatureIDMap();
    String[] names =
        IntStream.range(0, features.size())
            .mapToObj(id -> features.get(id).getName())
            .toArray(String[]::new);
    if (features instanceof HashedFeatureMap) {
      // A name that an example has, and that is hashed to a feature, stands for it.
      Arrays.fill(names, "");
      for (Example<Label> example : data) {
        for (Feature feature : example) {
          int id = features.getID(feature.getName());
          if (id >= 0) {
            names[id] = feature.getName();
          }
        }
      }
    }
    return names;
  }

  private static boolean isExact(Thinner step) {
    return step.guarantee() == Guarantee.EXACT || step.guarantee() == Guarantee.BOUNDARY;
  }

  /**
   * Returns a view that makes each example dense when it is asked for, which saves a copy. The noun
   * names an example in an error.
   */
  static List<double[]> toVectors(
      List<Example<Label>> examples, ImmutableFeatureMap features, String noun) {
    SparseFeatures.requireRoom(examples.size(), features.size(), SparseFeatures.COPIES);
    return new AbstractList<>() {
      @Override
      public double[] get(int row) {
        return toVector(examples.get(row), features, noun + " " + row);
      }

      @Override
      public int size() {
        return examples.size();
      }
    };
  }

  /** The place names the example in an error. */
  static double[] toVector(Example<Label> example, ImmutableFeatureMap features, String place) {
    double[] vector = new double[features.size()];
    forEachKnown(example, features, place, (id, value) -> vector[id] += value);
    return vector;
  }

  /** The same without the zeros. */
  static SparseRow toSparse(Example<Label> example, ImmutableFeatureMap features, String place) {
    SortedMap<Integer, Double> sums = new TreeMap<>();
    forEachKnown(example, features, place, (id, value) -> sums.merge(id, value, Double::sum));
    return SparseRow.checked(
        sums.keySet().stream().mapToInt(id -> id).toArray(),
        sums.values().stream().mapToDouble(sum -> sum).toArray(),
        features.size(),
        place);
  }

  /** Takes a feature's value. Several features may be hashed to one id. */
  private interface Taker {
    void take(int id, double value);
  }

  private static void forEachKnown(
      Example<Label> example, ImmutableFeatureMap features, String place, Taker taker) {
    for (Feature feature : example) {
      int id = features.getID(feature.getName());
      if (id < 0) {
        continue;
      }
      if (!Double.isFinite(feature.getValue())) {
        throw new IllegalArgumentException(
            "The feature '"
                + feature.getName()
                + "' is missing or infinite in "
                + place
                + ". Standardising does that to a constant or one-hot feature: scale only the"
                + " others, by name in the TransformationMap");
      }
      taker.take(id, feature.getValue());
    }
  }

  /** Returns how many of an example's features have an id. */
  static int knownFeatures(Example<Label> example, ImmutableFeatureMap features) {
    int count = 0;
    for (Feature feature : example) {
      count += features.getID(feature.getName()) < 0 ? 0 : 1;
    }
    return count;
  }
}
