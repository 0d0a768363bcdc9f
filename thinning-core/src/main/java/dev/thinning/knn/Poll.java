package dev.thinning.knn;

import dev.thinning.numeric.Globe;

/**
 * Classifies one query at a time, in scratch space that it keeps. A caller {@link #open opens} a
 * query, has it {@link #search searched} or offers the rows itself, and takes the {@link #winner}.
 * Not thread-safe.
 */
public final class Poll {
  private final LabelledRows rows;
  private final MetricSpace space;
  private final int k;
  private final Search search;
  private final double[] point;
  private final KnnQuery request = new KnnQuery();
  private final double[][] points;
  private final KnnQuery[] requests = {request};
  private final Vote vote = new Vote();

  /** The query's point as distances are told, which the one for ranking need not be. */
  private final double[] toldPoint;

  /** Prepares for the k nearest of some indexed rows. */
  public Poll(LabelledRows rows, RowIndex index, int k) {
    this.rows = rows;
    this.k = k;
    space = rows.space();
    search = index.newSearch();
    point = new double[space.dimension()];
    points = new double[][] {point};
    toldPoint = new double[point.length];
  }

  /** Starts on a query, which must stay as it is. Returns its point, until the next is opened. */
  public double[] open(double[] query) {
    request.nearest(k);
    if (space.surface() == Surface.PLACES) {
      // The ranking is by true distance, so the last bits of the vector cannot change it.
      request.trulyFrom(query, space);
      return Globe.toVector(query, point, false);
    }
    space.pose(query, point, request);
    return point;
  }

  /** Returns what takes offers of rows, by the distance between their points and the query's. */
  public KnnQuery request() {
    return request;
  }

  /** Offers every row that could vote, and returns those that do. */
  public KnnQuery search() {
    search.run(points, requests, 1);
    return request;
  }

  /** Returns the class that the nearest of the rows on offer give. */
  public int winner() {
    if (k == 1 || (!rows.isWeighted() && k <= Vote.FEW)) {
      return Vote.winner(request, k, rows.classes());
    }
    if (rows.isWeighted()) {
      space.surface().toPoint(request.query(), toldPoint);
    }
    vote.clear();
    for (int rank = 0; rank < k; rank++) {
      int row = request.row(rank);
      vote.add(rows.classOf(row), rows.isWeighted() ? space.length(row, toldPoint) : 1);
    }
    return vote.winner();
  }
}
