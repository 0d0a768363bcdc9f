package dev.thinning.knn;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.kernel.Panel;

/**
 * Measures a block of queries against every row in single precision, and then ranks in doubles the
 * few rows that the error bound cannot rule out.
 */
final class BlockedSearch implements Search {
  private static final int MOST_CANDIDATES = 4096;

  private final MetricSpace space;
  private final int[] rows;
  private final FloatBlocks panels;
  private final float[][] queries = new float[BLOCK][];
  private final float[][] sums = new float[BLOCK][];
  private final Shortlist[] shortlists = new Shortlist[BLOCK];

  /** How many queries have their scratch space. Many searches only ever take one. */
  private int prepared;

  BlockedSearch(MetricSpace space, int[] rows, FloatBlocks panels) {
    this.space = space;
    this.rows = rows;
    this.panels = panels;
  }

  @Override
  public void run(double[][] points, KnnQuery[] requests, int count) {
    for (; prepared < count; prepared++) {
      queries[prepared] = new float[panels.width()];
      sums[prepared] = new float[Panel.paddedHeight(panels.height(0))];
      shortlists[prepared] = new Shortlist();
    }
    for (int q = 0; q < count; q++) {
      double size = panels.round(points[q], queries[q]);
      if (size > FloatBlocks.LARGEST_QUERY) {
        new PlainSearch(space, rows).run(points, requests, count);
        return;
      }
      shortlists[q].open(requests[q], size);
    }
    for (int panel = 0; panel < panels.count(); panel++) {
      panels.measure(panel, queries, count, sums);
      for (int q = 0; q < count; q++) {
        shortlists[q].sift(panel, sums[q], requests[q]);
        if (panel == panels.count() - 1 || shortlists[q].candidates.size() > MOST_CANDIDATES) {
          shortlists[q].rank(points[q], requests[q]);
        }
      }
    }
  }

  /** The rows that may yet be among one query's nearest. */
  private final class Shortlist {
    private final IntArrayList candidates = new IntArrayList();
    private final DoubleArrayList lowerBounds = new DoubleArrayList();

    /** The least upper bounds so far. Like the lower ones, they leave out the query's start. */
    private final KnnQuery upperBounds = new KnnQuery();

    private double slack;
    private double start;

    /** No row with a greater lower bound can be among the nearest. */
    private double limit;

    void open(KnnQuery request, double size) {
      slack = panels.slack(size);
      start = panels.start(size);
      limit = panels.toRough(request.bound()) - start;
      upperBounds.nearest(request.wanted()).within(limit);
    }

    /** The slacks cover the way to the points, and the request knows how true those are. */
    private void tighten(KnnQuery request) {
      if (upperBounds.isFull()) {
        double distance = panels.fromRough(Math.max(0, upperBounds.bound() + start));
        limit = upperBounds.bound() + panels.toRough(request.reach(distance) - distance);
      }
    }

    void sift(int panel, float[] lower, KnnQuery request) {
      int height = panels.height(panel);
      for (int i = next(lower, 0, height); i < height; i = next(lower, i + 1, height)) {
        int row = rows[panel * FloatBlocks.HEIGHT + i];
        if (request.admits(row)) {
          candidates.add(row);
          lowerBounds.add(lower[i]);
          upperBounds.offer(row, lower[i] + 2 * (slack + panels.slack(panel, i)));
          tighten(request);
        }
      }
    }

    private int next(float[] lower, int from, int to) {
      return FloatBlocks.nextWithin(lower, from, to, limit);
    }

    void rank(double[] point, KnnQuery request) {
      for (int i = 0; i < candidates.size(); i++) {
        if (lowerBounds.get(i) <= limit) {
          request.offer(candidates.get(i), space.distance(candidates.get(i), point));
        }
      }
      candidates.elementsCount = 0;
      lowerBounds.elementsCount = 0;
    }
  }
}
