package dev.thinning.knn;

import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Some rows of a space, ready to be searched in whichever way suits them. Immutable. */
public final class RowIndex {
  /** States a query. Any thread may call it. */
  @FunctionalInterface
  public interface Question {
    /** Fills in the query's point, and what it asks for. */
    void ask(int query, double[] point, KnnQuery request);
  }

  /** Takes a query's result, which is reused afterwards. Any thread may call it. */
  @FunctionalInterface
  public interface Answer {
    /** Receives the rows that were found. */
    void accept(int query, KnnQuery found);
  }

  private static final int FEWEST_INDEXED = 16;
  private static final int MOST_SCANNED_FOR = 48;
  private static final int ALWAYS_TREE = 4;
  private static final int NEVER_TREE = 40;
  private static final int TYPICAL_COUNT = 8;
  private static final double LAXITY = 1.4;

  /** About how many rows a blocked search measures in the time that a tree takes for one step. */
  private static final double ROWS_PER_STEP = 20;

  private final int dimension;
  private final Supplier<Search> searches;
  private final Supplier<int[]> order;

  RowIndex(int dimension, Supplier<Search> searches, Supplier<int[]> order) {
    this.order = order;
    this.dimension = dimension;
    this.searches = searches;
  }

  /** Indexes the given rows, which are ascending. The time limit does not apply. */
  public static RowIndex of(MetricSpace space, int[] rows, Job job) {
    return build(space, rows, 1, job);
  }

  /**
   * Like {@link #of}, for searches that may miss a row, and may round distances to floats. They
   * must ask for a count of rows. No promise may rest on them.
   */
  public static RowIndex approximate(MetricSpace space, int[] rows, Job job) {
    return build(space, rows, LAXITY, job);
  }

  /** Returns some rows with near ones together, and each location's in their given order. */
  public static int[] byLocation(MetricSpace space, int[] rows, Job job) {
    return new KdTreeSearch(space, rows, 1, job).rowsByLocation();
  }

  /** Like {@link #of}, but builds nothing if the queries are too few to repay it. */
  static RowIndex forQueries(int count, MetricSpace space, int[] rows, Job job) {
    return count <= MOST_SCANNED_FOR ? scan(space, rows) : of(space, rows, job);
  }

  private static RowIndex scan(MetricSpace space, int[] rows) {
    return new RowIndex(space.dimension(), () -> new PlainSearch(space, rows), rows::clone);
  }

  private static RowIndex build(MetricSpace space, int[] rows, double laxity, Job job) {
    int dimension = space.dimension();
    if (space.norm() == MetricSpace.Norm.UNKNOWN || rows.length < FEWEST_INDEXED) {
      return scan(space, rows);
    }
    boolean inClusters = laxity > 1 && rows.length > ClusterSearch.FEWEST_ROWS;
    if (dimension < NEVER_TREE) {
      int otherwise = inClusters ? ClusterSearch.USUAL_COST : rows.length + FloatBlocks.HEIGHT;
      KdTreeSearch tree = new KdTreeSearch(space, rows, dimension > ALWAYS_TREE ? laxity : 1, job);
      if (dimension <= ALWAYS_TREE || tree.stepsToFind(TYPICAL_COUNT) * ROWS_PER_STEP < otherwise) {
        return new RowIndex(dimension, tree::newSearch, tree::rowsByLocation);
      }
    }
    if (inClusters) {
      ClusterSearch clusters = new ClusterSearch(space, rows, job.unlimited());
      return new RowIndex(dimension, clusters::newSearch, clusters::rowsByLocation);
    }
    FloatBlocks panels = new FloatBlocks(space, rows, job.unlimited());
    return new RowIndex(dimension, () -> new BlockedSearch(space, rows, panels), rows::clone);
  }

  /** Returns the rows in an order in which searching around them is kind to the cache. */
  public int[] rowsByLocation() {
    return order.get();
  }

  Search newSearch() {
    return searches.get();
  }

  /** Answers the queries 0 to {@code count - 1} on all threads. */
  public void search(int count, Question question, Answer answer, Job job) {
    job.forEach(
        (count + Search.BLOCK - 1) / Search.BLOCK,
        () -> {
          Cursor cursor = new Cursor();
          return (IntConsumer) block -> cursor.answerBlock(block, count, question, answer);
        });
  }

  /** Finds the k nearest rows of each point, on all threads. */
  public void nearest(double[][] points, int k, Answer answer, Job job) {
    search(
        points.length,
        (i, point, request) -> {
          System.arraycopy(points[i], 0, point, 0, point.length);
          request.nearest(k);
        },
        answer,
        job);
  }

  /** Returns a way to search on the caller's thread, for many small batches. */
  public Cursor newCursor() {
    return new Cursor();
  }

  /** One thread's scratch space. */
  public final class Cursor {
    private final Search search = newSearch();
    private final double[][] points = new double[Search.BLOCK][dimension];
    private final KnnQuery[] requests = new KnnQuery[Search.BLOCK];

    private Cursor() {
      Arrays.setAll(requests, i -> new KnnQuery());
    }

    /** Answers the queries 0 to {@code count - 1}, in order. */
    public void search(int count, Question question, Answer answer) {
      for (int block = 0; block * Search.BLOCK < count; block++) {
        answerBlock(block, count, question, answer);
      }
    }

    private void answerBlock(int block, int count, Question question, Answer answer) {
      int first = block * Search.BLOCK;
      int size = Math.min(Search.BLOCK, count - first);
      for (int i = 0; i < size; i++) {
        question.ask(first + i, points[i], requests[i]);
      }
      search.run(points, requests, size);
      for (int i = 0; i < size; i++) {
        answer.accept(first + i, requests[i]);
      }
    }
  }
}
