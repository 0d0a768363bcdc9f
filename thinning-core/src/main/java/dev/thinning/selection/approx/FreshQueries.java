package dev.thinning.selection.approx;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.knn.LabelledRows;
import dev.thinning.work.Shuffle;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Generated queries that had no part in a ranking.
 *
 * @param rows the queries, in the units of the rows
 * @param fair how many of them, from the first, are a fair sample; the rest lie near small classes
 */
@SuppressWarnings("ArrayRecordComponent")
public record FreshQueries(double[][] rows, int fair) {
  private static final int FAIR = 2000;
  private static final int FOR_EACH_CLASS = 40;
  private static final int MOST_FOR_CLASSES = 10_000;

  /** A repeated row stands for a query at its very location, and any other for one near it. */
  static FreshQueries draw(
      LabelledRows data, int[] rows, QueryGenerator source, Duplicates duplicates, long seed) {
    int[] anchors = anchors(data, Shuffle.of(rows, seed));
    double[][] points = new double[anchors.length][data.space().dimension()];
    for (int i = 0; i < points.length; i++) {
      source.write(anchors[i], duplicates.copies(anchors[i]) == 0 ? 0 : -1 - i, points[i]);
    }
    return new FreshQueries(
        Arrays.stream(points).map(data.space()::toQuery).toArray(double[][]::new), FAIR);
  }

  private static int[] anchors(LabelledRows data, int[] shuffled) {
    int[] fair = IntStream.range(0, FAIR).map(i -> shuffled[i % shuffled.length]).toArray();
    int[] counts = data.countByClass(fair);
    int each = Math.max(1, Math.min(FOR_EACH_CLASS, MOST_FOR_CLASSES / counts.length));
    IntArrayList anchors = IntArrayList.from(fair);
    for (int before = 0; before < anchors.size(); ) {
      before = anchors.size();
      for (int row : shuffled) {
        if (counts[data.classOf(row)] < each) {
          counts[data.classOf(row)]++;
          anchors.add(row);
        }
      }
    }
    return anchors.toArray();
  }
}
