package dev.thinning.benchmarks;

import dev.thinning.constructions.HalfspaceCounter;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToIntFunction;

/** Times halfspace counting in the plane beside a plain scan, as the rows double. */
public final class HalfspaceQueries {
  private static final int QUERIES = 200_000;
  private static final int RUNS = 3;

  private HalfspaceQueries() {}

  /** Prints a table. */
  public static void main(String[] args) {
    Random random = new Random(1);
    double[][] queries = new double[QUERIES][];
    Arrays.setAll(queries, i -> random.doubles(3, -1, 1).toArray());
    System.out.println("| Rows | Agree | Building | One query | A scan |");
    for (int size = 16; size <= 1024; size *= 2) {
      double[][] rows = new double[size][];
      Arrays.setAll(rows, i -> random.doubles(2, -1, 1).toArray());
      long start = System.nanoTime();
      HalfspaceCounter counter = HalfspaceCounter.of(rows);
      double building = (System.nanoTime() - start) / 1e9;
      int[] ours = new int[QUERIES];
      int[] scanned = new int[QUERIES];
      double query = nanos(queries, q -> counter.count(Arrays.copyOf(q, 2), q[2]), ours);
      double scan = nanos(queries, q -> scan(rows, q), scanned);
      System.out.printf(
          "| %,d | %s | %.2f s | %.0f ns | %,.0f ns |%n",
          size, Arrays.equals(ours, scanned), building, query, scan);
    }
  }

  private static int scan(double[][] rows, double[] query) {
    int count = 0;
    for (double[] row : rows) {
      count += query[0] * row[0] + query[1] * row[1] > query[2] ? 1 : 0;
    }
    return count;
  }

  private static double nanos(double[][] queries, ToIntFunction<double[]> count, int[] answers) {
    long best = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Arrays.setAll(answers, i -> count.applyAsInt(queries[i]));
      best = Math.min(best, System.nanoTime() - start);
    }
    return (double) best / QUERIES;
  }
}
