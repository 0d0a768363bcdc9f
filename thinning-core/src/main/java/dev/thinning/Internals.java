package dev.thinning;

import dev.thinning.compression.RowStore;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Coordinates;
import dev.thinning.input.Features;
import dev.thinning.input.RowWeights;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Surface;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.ModelParts;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.tolerance.QueryCheck;
import dev.thinning.selection.tolerance.Spacing;
import dev.thinning.selection.tolerance.Tolerance;
import dev.thinning.work.Job;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * <b>Not API.</b> The rules that the project's other modules must share with the core, and that
 * need this package's private parts. It may change in any release.
 *
 * @hidden
 */
@SuppressWarnings({"exports", "InvalidBlockTag"})
public final class Internals {
  /** The kinds of step that a cluster divides in different ways. */
  public enum Kind {
    EXACT,
    EXACT_FIRST_COPIES,
    /** It is exact, with a cover. */
    COVERING,
    BOUNDARY,
    APPROX,
    RANDOM,
    /** It relies on every row that it chose. */
    CONDENSER,
    OTHER
  }

  /**
   * What a cluster found while it ran a reducer's thinners, if it has any.
   *
   * @param rows how many there were before
   * @param fallback why a step could not do as it was asked
   */
  public record Account(
      Reducer reducer,
      long rows,
      Guarantee guarantee,
      @Nullable String fallback,
      List<String> warnings) {}

  /** The warning about near twins, to which a host may add the remedy that it has. */
  public static final String NEAR_TWINS = Spacing.NEAR_TWINS;

  /** Why a model of kept rows refuses an update. */
  public static final String NOT_UPDATABLE =
      "Only a model of prototypes can be updated. This one keeps rows, and new ones can make a dropped row matter again, so its promise would not hold; reduce all the rows anew";

  /** Why a compressor that may project gives no rows. */
  public static final String NO_ROWS = Compression.NO_ROWS;

  private Internals() {}

  /**
   * Returns a reducer with other values for some keys of its text form.
   *
   * @throws IllegalArgumentException if no step has one of the keys
   */
  public static Reducer override(Reducer reducer, Map<String, String> settings) {
    return settings.isEmpty() ? reducer : TextParser.override(reducer, settings);
  }

  /** Returns a reducer in which each step is replaced. */
  public static Reducer map(Reducer reducer, UnaryOperator<Reducer> change) {
    return Chain.map(reducer, change);
  }

  /** Returns a reducer whose rows a host is to classify with, and refuses one that makes none. */
  public static Reducer requireRows(Reducer reducer) {
    if (!reducer.givesRows()) {
      throw new IllegalArgumentException(NO_ROWS + "; fit " + reducer + " as a KnnModel");
    }
    return reducer;
  }

  /** Returns all that a model holds. */
  public static ModelParts partsOf(KnnModel model) {
    return model.parts();
  }

  /** Returns a model for queries whose reader has already found the numbers that mark a gap. */
  public static KnnModel withoutMarkers(KnnModel model) {
    return model.withoutMarkers();
  }

  /** Returns, as clauses, why a model's probabilities and novelty are in doubt. */
  public static List<String> doubtsAboutCalibration(KnnModel model) {
    return ModelUpdate.doubtsAboutCalibration(model);
  }

  /** Returns whether a row may have this weight. */
  public static boolean isRowWeight(double weight) {
    return weight == 0 || RowWeights.isUsual(weight);
  }

  /** Returns the kind of one step. */
  public static Kind kindOf(Thinner step) {
    if (step.guarantee() == Guarantee.EXACT && step instanceof GeometricThinner exact) {
      if (exact.cover() != null) {
        return Kind.COVERING;
      }
      return exact.copies() == Copies.ALL ? Kind.EXACT : Kind.EXACT_FIRST_COPIES;
    }
    if (step.guarantee() == Guarantee.BOUNDARY && step instanceof GeometricThinner) {
      return Kind.BOUNDARY;
    }
    if (step instanceof ClassicThinner classic && classic.kind().condenses()) {
      return Kind.CONDENSER;
    }
    return step instanceof ApproxThinner
        ? Kind.APPROX
        : step instanceof RandomThinner ? Kind.RANDOM : Kind.OTHER;
  }

  /** Returns what holds for a thinner whose steps achieved so much. */
  public static Guarantee guaranteeOf(Thinner thinner, List<Guarantee> achieved) {
    return new Chain(thinner.steps()).guarantee(achieved);
  }

  /** Returns a step whose shares to keep are shares of these rows. */
  public static Thinner outOf(Thinner step, Census all) {
    return Chain.outOf(step, all);
  }

  /** The same for a compressor. */
  public static Compressor outOf(Compressor step, Census all) {
    return step.withGoal(step.goal().outOf(all));
  }

  /** Returns the model of the rows that a cluster kept, which had these numbers. */
  public static KnnModel modelOf(ReferenceSet kept, long[] numbers, Account account) {
    return ClusterModels.ofRows(kept, numbers, account);
  }

  /** Returns that of the prototypes that it learned from what any thinners kept. */
  public static KnnModel modelOf(Compression learned, Account account) {
    return ClusterModels.ofPrototypes(learned, account);
  }

  /** Returns the names of the columns that a model reads, if a header or a host gave them. */
  public static List<String> columnsOf(KnnModel model) {
    Columns columns = model.parts().columns();
    return columns.layout().named()
        ? columns.features().stream().map(Column::name).toList()
        : List.of();
  }

  /** Returns the classes that a step of exact or approx must keep whole. */
  public static BitSet protectedClasses(Thinner step, Census census) {
    Protection protection =
        step instanceof GeometricThinner exact
            ? exact.protection()
            : ((GoalThinner) step).goal().protection();
    return protection.classesIn(census);
  }

  /** Returns what each class may keep. */
  public static SizeLimits limits(GoalThinner step, Census census) {
    return step.goal().limitsFor(census, step.k());
  }

  /** Returns the size to keep, or explains why no set of that size will do. */
  public static long size(Goal goal, SizeLimits limits) {
    return goal.sizeWithin(limits);
  }

  /** Returns what a tolerance demands. */
  public static Tolerance tolerance(Goal goal) {
    return goal.toTolerance();
  }

  /** Returns a warning if some classes have no row left. */
  public static Optional<String> emptiedClasses(Census before, Census after) {
    return Warnings.aboutEmptiedClasses(before, label -> after.count(label) > 0);
  }

  /**
   * Learns prototypes from stored rows, whose classes are their labels.
   *
   * @param failure takes the reason if no size will do
   */
  public static Optional<Compression> compress(
      Compressor compressor, RowStore rows, Consumer<String> failure) {
    int[] labels = IntStream.range(0, rows.census().classes()).toArray();
    CompressionRun run =
        new CompressionRun(compressor, rows, labels, Intake.PLAIN, RunOptions.defaults().start());
    Optional<Compression> result = run.compression();
    if (result.isEmpty()) {
      failure.accept(run.whyNot());
    }
    return result;
  }

  /** Returns a model that has also learned stored rows. Their classes go by name. */
  public static KnnModel update(KnnModel model, RowStore rows, @Nullable Goal size) {
    return new ModelUpdate(model).learn(rows, size, RunOptions.defaults().start());
  }

  /** Labels finite features, one label for each row, without copying them. */
  public static ReferenceSet inPlace(Features features, Lineage lineage, int[] labels) {
    return new ReferenceSet(features, lineage, labels);
  }

  /** Returns a reducer whose queries, if it has any, are scaled as some rows were. */
  public static Reducer withQueriesLike(ReferenceSet rows, Reducer reducer) {
    return Chain.mapQueries(reducer, rows.lineage().intake().transform()::apply);
  }

  /** Starts the clock of a run that the calling thread owns. */
  public static Job start(RunOptions options) {
    return options.start();
  }

  /** Measures rows that lie one after another. The arrays are shared. */
  public static LabelledRows measure(double[] values, int dimension, int[] classes, Metric metric) {
    return new LabelledRows(StandardMetric.spaceOf(metric, values, dimension), classes);
  }

  /** Returns whether there are two features, whose names show that the longitude comes first. */
  public static boolean hasLongitudeFirst(List<String> names) {
    return Coordinates.areSwapped(names);
  }

  /** Returns what rows lie on under a metric. */
  public static Surface surfaceOf(Metric metric) {
    return StandardMetric.surfaceOf(metric);
  }

  /** Refuses queries that plainly do not lie among some rows, or returns any warning about them. */
  public static Optional<String> checkQueries(double[][] queries, double[][] rows, Metric metric) {
    ReferenceSet data = ReferenceSet.of(rows, new int[rows.length]);
    data.requireDimension(queries[0].length);
    MetricSpace space = data.measuredBy(metric).space();
    return QueryCheck.judge(
        space, space.embed(ArrayChecks.flatten(queries)), RunOptions.defaults().start());
  }

  /** Returns a result as it bears on a classifier that is no k-NN, with nothing promised. */
  public static Thinning withoutPromise(Thinning result) {
    return new Thinning(result, result.claim().promising(Guarantee.NONE, Claim.NOTHING.promise()));
  }

  /** Returns a result for a host's model, which holds the kept rows itself. */
  public static Thinning withoutRows(Thinning result) {
    return result.withoutRows();
  }

  /** Returns whether {@code exact} takes a metric. */
  public static boolean hasGeometry(Metric metric) {
    return StandardMetric.hasGeometry(metric);
  }

  /** Returns a warning if many rows have a near twin. */
  public static Optional<String> nearTwins(ReferenceSet data, Metric metric, RunOptions options) {
    Spacing spacing = new Spacing(data.measuredBy(metric).space(), options.start().unlimited());
    return spacing.hasNearTwins() ? Optional.of(Spacing.NEAR_TWINS) : Optional.empty();
  }

  /** Returns whether a reducer keeps its prototypes within the ranges of the features. */
  public static boolean staysInRange(Reducer reducer) {
    return reducer.steps().stream()
        .anyMatch(step -> step instanceof Compressor last && last.staysInRange());
  }
}
