package dev.thinning.knn;

import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rows in a space, with classes that are numbered from 0. Only {@code approx} allows a gap.
 * Immutable.
 */
public final class LabelledRows {
  private final MetricSpace space;
  private final int[] classes;
  private final int classCount;
  private final boolean weighted;

  /** Shares the array. */
  public LabelledRows(MetricSpace space, int[] classes) {
    this(space, classes, Arrays.stream(classes).max().orElseThrow() + 1, false);
  }

  private LabelledRows(MetricSpace space, int[] classes, int classCount, boolean weighted) {
    this.weighted = weighted;
    this.space = space;
    this.classes = classes;
    this.classCount = classCount;
  }

  /** Returns these rows with votes that do or do not count by one over their distance. */
  public LabelledRows weighted(boolean byDistance) {
    return new LabelledRows(space, classes, classCount, byDistance);
  }

  /** Returns copies of the given rows, in that order. The classes keep their numbers. */
  public LabelledRows select(int[] rows) {
    int[] chosen = Arrays.stream(rows).map(this::classOf).toArray();
    return new LabelledRows(space.select(rows), chosen, classCount, weighted);
  }

  /** Returns whether votes count by one over their distance. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Returns the rows' locations. */
  public MetricSpace space() {
    return space;
  }

  /** Returns each row's class. The caller must not change the array. */
  public int[] classes() {
    return classes;
  }

  /** Returns one row's class. */
  public int classOf(int row) {
    return classes[row];
  }

  /** Returns the number of classes. */
  public int classCount() {
    return classCount;
  }

  /** Returns the number of rows. */
  public int size() {
    return classes.length;
  }

  /** Returns a new array of every row's number. */
  public int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  /** Returns how many of the given rows are in each class. */
  public int[] countByClass(int[] rows) {
    int[] counts = new int[classCount];
    for (int row : rows) {
      counts[classes[row]]++;
    }
    return counts;
  }

  /** Returns the class that the k nearest of some rows, which are ascending, give each query. */
  public int[] classify(double[][] queries, int[] voters, int k, Job job) {
    int[] answers = new int[queries.length];
    findVoters(
        queries.length,
        i -> queries[i],
        RowIndex.forQueries(queries.length, space, voters, job),
        k,
        (i, found) -> answers[i] = winner(found.first(k), queries[i]),
        job);
    return answers;
  }

  /** Hands over the k truly nearest rows of each of so many queries, on any of the threads. */
  public void findVoters(
      int count,
      IntFunction<double[]> queries,
      RowIndex index,
      int k,
      RowIndex.Answer answer,
      Job job) {
    index.search(
        count,
        (i, point, request) -> space.pose(queries.apply(i), point, request.nearest(k)),
        answer,
        job);
  }

  /**
   * Returns the share of the vote of each of so many classes. The {@link #winner} has the largest.
   */
  public double[] shares(int[] voters, double[] query, int count) {
    double[] weights = weighted ? Vote.weights(space.lengths(voters, query)) : null;
    double[] votes = new double[count];
    for (int i = 0; i < voters.length; i++) {
      votes[classes[voters[i]]] += weights == null ? 1 : weights[i];
    }
    double total = weights == null ? voters.length : Arrays.stream(votes).sum();
    if (total == 0 || !Double.isFinite(total)) {
      // Distances at the ends of the doubles' range leave no shares but the winner's.
      Arrays.fill(votes, 0);
      votes[winner(voters, query)] = 1;
      return votes;
    }
    for (int label = 0; label < count; label++) {
      votes[label] /= total;
    }
    return votes;
  }

  /**
   * Returns, for each of so many classes, the length of the straight line from a query's point to
   * its nearest row's. It is infinite for a class that has none.
   */
  public double[] lengthsByClass(double[] query, int count) {
    double[] point = new double[space.dimension()];
    space.pose(query, point, new KnnQuery());
    double[] least = new double[count];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int row = 0; row < size(); row++) {
      least[classes[row]] =
          Math.min(least[classes[row]], Math.min(Double.MAX_VALUE, space.distance(row, point)));
    }
    Arrays.setAll(
        least,
        label ->
            Double.isInfinite(least[label])
                ? least[label]
                : Math.min(Double.MAX_VALUE, space.length(least[label])));
    return least;
  }

  /** Returns the class that some rows give a query, or NONE if there are none. */
  public int winner(int[] voters, double[] query) {
    if (!weighted) {
      return Vote.winner(voters, 0, voters.length, classes);
    }

    return Vote.weighted(
        Arrays.stream(voters).map(this::classOf).toArray(), space.lengths(voters, query));
  }
}
