package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A few rounds of Lloyd's algorithm, as a start for learning. Many centres are placed branch by
 * branch, so that the time grows little faster than their number.
 */
final class KMeans {
  /** More rows than this for each centre add little. */
  static final int ROWS_PER_CENTRE = 30;

  private static final int ROUNDS = 6;
  private static final int MOST_AT_ONCE = 128;
  private static final int BRANCHES = 16;

  private final Examples examples;
  private final Features features;
  private final Chart chart;
  private final Job job;

  /** Takes rows that are in random order. */
  KMeans(Examples examples, Chart chart, Job job) {
    this.examples = examples;
    features = examples.features();
    this.chart = chart;
    this.job = job;
  }

  /** Returns so many centres of each class, class by class. */
  float[][] centresByClass(long[] quotas) {
    int[][] rows = examples.rowsByClass(quotas.length);
    return IntStream.range(0, quotas.length)
        .filter(label -> quotas[label] > 0)
        .boxed()
        .flatMap(label -> centres(rows[label], (int) quotas[label]).stream())
        .toArray(float[][]::new);
  }

  /** Returns the class of each of those. */
  static int[] classesOf(long[] quotas) {
    return IntStream.range(0, quotas.length)
        .flatMap(label -> IntStream.generate(() -> label).limit(quotas[label]))
        .toArray();
  }

  /** Returns so many centres for at least as many rows. After the time limit it returns rows. */
  private List<float[]> centres(int[] rows, int count) {
    try {
      return count <= MOST_AT_ONCE ? List.of(lloyd(rows, count)) : byBranches(rows, count);
    } catch (LimitReachedException e) {
      return List.of(firstRows(rows, count));
    }
  }

  private float[][] firstRows(int[] rows, int count) {
    return Arrays.stream(rows, 0, count)
        .mapToObj(row -> chart.read(features, row))
        .toArray(float[][]::new);
  }

  private float[][] lloyd(int[] rows, int count) {
    float[][] centres = firstRows(rows, count);
    double[] scratch = new double[features.dimension()];
    float[] point = new float[chart.dimension()];
    for (int round = 0; round < ROUNDS && count > 0 && count < rows.length; round++) {
      int[] owners = owners(rows, centres);
      double[] held = new double[count];
      for (int i = 0; i < rows.length; i++) {
        chart.read(features, rows[i], scratch, point);
        // Two wild rows would otherwise carry off every centre of a class.
        double weight = examples.weight(rows[i]) * Math.pow(Chart.trust(point), 2);
        held[owners[i]] += weight;
        Floats.approach(centres[owners[i]], point, (float) (weight / held[owners[i]]));
      }
      Arrays.stream(centres).forEach(chart::settle);
    }
    return centres;
  }

  private int[] owners(int[] rows, float[][] centres) {
    int[] owners = new int[rows.length];
    new PointTable(centres, chart)
        .measure(features, rows, (place, block, i) -> owners[place] = block.nearest(i), job);
    return owners;
  }

  private List<float[]> byBranches(int[] rows, int count) {
    int[] sample = Arrays.copyOf(rows, Math.min(rows.length, BRANCHES * ROWS_PER_CENTRE));
    int[] owners = owners(rows, lloyd(sample, BRANCHES));
    List<float[]> centres = new ArrayList<>();
    long passed = 0;
    for (int branch = 0; branch < BRANCHES; branch++) {
      int owner = branch;
      int[] members =
          IntStream.range(0, rows.length)
              .filter(i -> owners[i] == owner)
              .map(i -> rows[i])
              .toArray();
      passed += members.length;
      int share = (int) (passed * count / rows.length) - centres.size();
      // A branch that holds nearly everything is a heap of copies, which no split would part.
      centres.addAll(
          members.length > 0.9 * rows.length
              ? List.of(firstRows(members, share))
              : centres(members, share));
    }
    return centres;
  }
}
