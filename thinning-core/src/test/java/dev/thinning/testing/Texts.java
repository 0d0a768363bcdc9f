package dev.thinning.testing;

import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Word counts. Half of a text's words are among the forty of its class, and the rest are any. */
public record Texts(int width, int[][] words, double[][] counts, int[] y) {
  private static final int TOPICAL = 40;

  /** Draws texts of twelve words. */
  public static Texts of(int size, int width, int classes, long seed) {
    Random random = new Random(seed);
    Texts texts =
        new Texts(
            width, new int[size][], new double[size][], random.ints(size, 0, classes).toArray());
    for (int row = 0; row < size; row++) {
      TreeMap<Integer, Double> counts = new TreeMap<>();
      for (int i = 0; i < 12; i++) {
        counts.merge(
            random.nextBoolean()
                ? TOPICAL * texts.y[row] + random.nextInt(TOPICAL)
                : random.nextInt(width),
            1.0,
            Double::sum);
      }
      texts.words[row] = counts.keySet().stream().mapToInt(word -> word).toArray();
      texts.counts[row] = counts.values().stream().mapToDouble(count -> count).toArray();
    }
    return texts;
  }

  public ReferenceSet toSet() {
    return ReferenceSet.ofSparse(width, words, counts, y);
  }

  public double[] dense(int row) {
    double[] values = new double[width];
    IntStream.range(0, words[row].length).forEach(i -> values[words[row][i]] = counts[row][i]);
    return values;
  }

  public Sample dense() {
    return new Sample(
        IntStream.range(0, y.length).mapToObj(this::dense).toArray(double[][]::new), y);
  }

  public double accuracyOf(KnnModel model) {
    return IntStream.range(0, y.length)
            .filter(row -> model.explain(words[row], counts[row]).label() == y[row])
            .count()
        / (double) y.length;
  }
}
