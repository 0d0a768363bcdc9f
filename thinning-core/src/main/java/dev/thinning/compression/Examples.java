package dev.thinning.compression;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Features;
import dev.thinning.input.SparseFeatures;
import dev.thinning.selection.Census;
import dev.thinning.work.Shuffle;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Labelled rows as the user gave them. They can be serialized once they are {@link #detached}.
 *
 * @param classes the class of each row, numbered as in the whole set's census
 * @param weights how much each row counts, unless all count as 1
 */
@SuppressWarnings({"ArrayRecordComponent", "serial"})
public record Examples(Features features, int[] classes, double @Nullable [] weights)
    implements Serializable {
  /** Takes rows that all count alike. */
  public Examples(Features features, int[] classes) {
    this(features, classes, null);
  }

  /** Copies at least one row. */
  static Examples of(List<double[]> rows, int[] classes, double @Nullable [] weights) {
    return new Examples(
        Features.of(ArrayChecks.flatten(rows), rows.get(0).length), classes, weights);
  }

  /** Returns the number of rows. */
  public int size() {
    return classes.length;
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  /** Returns some of the rows, without copying their features. */
  public Examples view(int[] rows) {
    return new Examples(
        features.view(rows),
        Arrays.stream(rows).map(row -> classes[row]).toArray(),
        weights == null ? null : Arrays.stream(rows).mapToDouble(this::weight).toArray());
  }

  /** Returns these rows and then some others, with features of their own. */
  Examples plus(Examples others) {
    return new Examples(
        features.isSparse()
            ? SparseFeatures.join(features, others.features)
            : Features.of(
                DoubleStream.concat(
                        DoubleStream.of(features.flat()), DoubleStream.of(others.features.flat()))
                    .toArray(),
                features.dimension()),
        IntStream.concat(IntStream.of(classes), IntStream.of(others.classes)).toArray(),
        DoubleStream.concat(
                IntStream.of(all()).mapToDouble(this::weight),
                IntStream.of(others.all()).mapToDouble(others::weight))
            .toArray());
  }

  /** Returns at least one row, each changed. */
  Examples map(UnaryOperator<double[]> change) {
    return of(features.asList().stream().map(change).toList(), classes, weights);
  }

  /** Returns the rows that meet a test. */
  Examples where(IntPredicate test) {
    return view(IntStream.range(0, size()).filter(test).toArray());
  }

  /** Returns the rows with features of their own. */
  public Examples detached() {
    return new Examples(features.detached(), classes, weights);
  }

  /** Returns the rows of each class, ascending. */
  int[][] rowsByClass(int classCount) {
    return Census.rowsByClass(classes, classCount);
  }

  /** Returns the total weight of each class. */
  double[] weightByClass(int classCount) {
    double[] totals = new double[classCount];
    IntStream.range(0, size()).forEach(row -> totals[classes[row]] += weight(row));
    return totals;
  }

  /**
   * Returns the rows with each class's weights scaled to a total, as if a sample were the whole.
   */
  public Examples standingFor(double[] totals) {
    double[] own = weightByClass(totals.length);
    double[] scaled = new double[size()];
    Arrays.setAll(scaled, row -> weight(row) / own[classes[row]] * totals[classes[row]]);
    return new Examples(features, classes, scaled);
  }

  /** Returns a random choice of at most so many rows of each class, ascending. */
  public int[] sample(long[] rowsOfClass, long seed) {
    long[] wanted = rowsOfClass.clone();
    BitSet chosen = new BitSet();
    for (int row : Shuffle.of(all(), seed)) {
      chosen.set(row, wanted[classes[row]]-- > 0);
    }
    return chosen.stream().toArray();
  }

  /**
   * Returns the rows in a random order, in which each next one is drawn in proportion to its weight
   * times some odds (Efraimidis and Spirakis, 2006).
   */
  int[] drawAll(IntToDoubleFunction odds, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] keys = new double[size()];
    Arrays.setAll(keys, row -> random.nextExponential() / odds.applyAsDouble(row) / weight(row));
    return IndirectSort.mergesort(0, size(), (a, b) -> Double.compare(keys[a], keys[b]));
  }
}
