package dev.thinning.compression;

import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Where some rows lie among finished prototypes. */
final class Survey {
  private final Examples rows;
  private final int[] nearest;
  private final int[] friends;
  private final double[][] rivals;

  /** Is shown each row's {@link Calibration lengths}, by any thread. */
  @FunctionalInterface
  interface Watcher {
    void see(int row, double[] lengths);
  }

  Survey(Examples rows, Examples prototypes, Chart chart, Job job) {
    this(rows, prototypes, chart, (row, lengths) -> {}, job);
  }

  Survey(Examples rows, Examples prototypes, Chart chart, Watcher watcher, Job job) {
    this.rows = rows;
    nearest = new int[rows.size()];
    friends = new int[rows.size()];
    rivals = new double[rows.size()][];
    int[] classes = prototypes.classes();
    int classCount =
        1
            + IntStream.concat(IntStream.of(classes), IntStream.of(rows.classes()))
                .max()
                .orElseThrow();
    PointTable.Visitor visitor =
        (row, block, i) -> {
          float[] squares = block.distances(i);
          int[] first = new int[classCount];
          Arrays.fill(first, Index.NONE);
          for (int point = 0; point < classes.length; point++) {
            int rival = first[classes[point]];
            if (rival == Index.NONE || squares[point] < squares[rival]) {
              first[classes[point]] = point;
            }
          }
          double[] lengths = new double[classCount];
          Arrays.setAll(
              lengths,
              label ->
                  first[label] == Index.NONE
                      ? Double.POSITIVE_INFINITY
                      : chart.length(squares[first[label]]));
          nearest[row] = block.nearest(i);
          friends[row] = first[rows.classes()[row]];
          rivals[row] = Calibration.rivals(lengths);
          watcher.see(row, lengths);
        };
    new PointTable(chart.readAll(prototypes.features()), chart)
        .measure(rows.features(), rows.all(), visitor, job.unlimited());
  }

  Examples rows() {
    return rows;
  }

  /** Returns a row's nearest prototype. */
  int nearest(int row) {
    return nearest[row];
  }

  /** Returns the nearest of its own class, or NONE. */
  int friend(int row) {
    return friends[row];
  }

  /** Returns the lengths to its nearest few classes. */
  double[] rivals(int row) {
    return rivals[row];
  }

  /** Returns something of each row's rivals. */
  double[] each(ToDoubleFunction<double[]> measure) {
    return Arrays.stream(rivals).mapToDouble(measure).toArray();
  }

  /** Returns each row's strangeness. */
  double[] strangeness(Calibration calibration) {
    return IntStream.range(0, rivals.length)
        .mapToDouble(row -> calibration.strangeness(rivals[row], nearest[row]))
        .toArray();
  }
}
