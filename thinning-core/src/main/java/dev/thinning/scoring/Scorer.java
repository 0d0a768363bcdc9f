package dev.thinning.scoring;

import dev.thinning.selection.Census;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores answers on held-out rows. A rare class has more than its share of those, so each class's
 * rows are weighted back to its share of all.
 */
public final class Scorer {
  private final Census census;
  private final int[] truth;
  private final int[] units;
  private final int[][] rowsByClass;
  private final int[] scoredClasses;

  /** Takes the class of each held-out row, and the unit that it was held out with. */
  public Scorer(Census census, int[] truth, int[] units) {
    this.census = census;
    this.truth = truth;
    this.units = units;
    rowsByClass = Census.rowsByClass(truth, census.classes());
    scoredClasses =
        IntStream.range(0, census.classes())
            .filter(label -> rowsByClass[label].length > 0)
            .toArray();
  }

  /** Scores a size by what it and the full classifier answer. */
  public Score score(int size, int[] full, int[] compressed) {
    IntToDoubleFunction before = row -> full[row] == truth[row] ? 1 : 0;
    IntToDoubleFunction after = row -> compressed[row] == truth[row] ? 1 : 0;
    return new Score(
        size,
        truth.length,
        means(before),
        means(after),
        means(row -> before.applyAsDouble(row) - after.applyAsDouble(row)),
        means(row -> full[row] == compressed[row] ? 0 : 1).overall().value());
  }

  /** Returns the share of the rows that meet a test. */
  public double share(IntPredicate test) {
    return mean(row -> test.test(row) ? 1 : 0, scoredClasses, census::count).value();
  }

  private Score.Means means(IntToDoubleFunction value) {
    SortedMap<Integer, Score.Mean> byClass = new TreeMap<>();
    Arrays.stream(scoredClasses)
        .forEach(label -> byClass.put(label, mean(value, new int[] {label}, any -> 1)));
    return new Score.Means(
        mean(value, scoredClasses, census::count), mean(value, scoredClasses, any -> 1), byClass);
  }

  /** The error sums the deviations within each unit first, since its rows err together. */
  private Score.Mean mean(IntToDoubleFunction value, int[] classes, IntToDoubleFunction weight) {
    double total = Arrays.stream(classes).mapToDouble(weight).sum();
    double mean =
        Arrays.stream(classes)
                .mapToDouble(
                    label ->
                        weight.applyAsDouble(label)
                            * Arrays.stream(rowsByClass[label])
                                .mapToDouble(value)
                                .average()
                                .orElseThrow())
                .sum()
            / total;
    Map<Integer, Double> deviations = new TreeMap<>();
    for (int label : classes) {
      double rowWeight = weight.applyAsDouble(label) / total / rowsByClass[label].length;
      for (int row : rowsByClass[label]) {
        deviations.merge(units[row], rowWeight * (value.applyAsDouble(row) - mean), Double::sum);
      }
    }
    int count = deviations.size();
    double squares = deviations.values().stream().mapToDouble(sum -> sum * sum).sum();
    return new Score.Mean(mean, Math.sqrt(squares * count / Math.max(1, count - 1)), count);
  }
}
