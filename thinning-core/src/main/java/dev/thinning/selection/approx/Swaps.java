package dev.thinning.selection.approx;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dev.thinning.knn.KnnQuery;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.Vote;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.util.Arrays;

/**
 * Improves the first rows of a ranking by letting each trade places with a neighbour of its class.
 *
 * <p>An elimination cannot take a removal back, so its last rows are those that suited a far larger
 * set. Here each kept row walks from neighbour to neighbour while that lowers the drift of the
 * {@link SoftLoss}, on new queries that have it among their nearest kept rows.
 */
final class Swaps {
  private static final int PASSES = 2;
  private static final int MOST_STEPS = 4;

  /** A query's list has twice k rows and this many more. */
  private static final int SPARE = 6;

  /** Sharper than an elimination's, since no more rows will go. */
  private static final double SOFTNESS = 0.03;

  private static final int MOST_QUERIES = 40_000;
  private static final int MOST_VALUES = 4_000_000;
  private static final int PER_ROW = 100;
  private static final int PER_KEPT_ROW = 400;

  /** A pass looks through a query's list once for each row in it. */
  private static final int MOST_LOOKS = 20_000_000;

  /** With fewer queries than this for each kept row, the swaps would follow their noise. */
  private static final int FEWEST_PER_KEPT_ROW = 10;

  private final LabelledRows data;
  private final MetricSpace space;
  private final QueryGenerator source;
  private final QuerySample sample;
  private final int k;
  private final int half;
  private final int[] order;
  private final int size;
  private final int[] placeOf;

  /** The numbers in the sample of the queries that are used. */
  private final int[] numbers;

  private final double[][] points;
  private final int[] targets;
  private final double[] aims;

  /** For each query, the places in the order of its nearest kept rows, and their distances. */
  private final int[][] places;

  private final double[][] distances;

  /** Changes the order, whose first rows are kept. */
  Swaps(
      LabelledRows data, QueryGenerator source, QuerySample sample, int[] order, int size, int k) {
    this.data = data;
    this.source = source;
    this.sample = sample;
    this.order = order;
    this.size = size;
    this.k = k;
    space = data.space();
    half = (k + 1) / 2;
    placeOf = new int[data.size()];
    for (int place = 0; place < order.length; place++) {
      placeOf[order[place]] = place;
    }
    numbers =
        Index.spaced(sample.size(), Math.min(sample.size(), queriesFor(size, k, space))).toArray();
    points = new double[numbers.length][space.dimension()];
    targets = new int[numbers.length];
    aims = new double[numbers.length];
    places = new int[numbers.length][];
    distances = new double[numbers.length][];
  }

  /** Returns how many queries the swaps for a size can afford. */
  static int queriesFor(int size, int k, MetricSpace space) {
    long useful = Math.min((long) PER_KEPT_ROW * size, (long) PER_ROW * space.size());
    long listed = 2L * k + SPARE;
    long affordable = Math.min(MOST_VALUES / space.dimension(), MOST_LOOKS / listed / listed);
    return (int) Math.min(MOST_QUERIES, Math.min(useful, affordable));
  }

  /** Returns whether a size is small enough, and the vote one that the soft loss describes. */
  static boolean pay(int size, int k, LabelledRows data) {
    return size > 0
        && (k == 1 || !data.isWeighted())
        && queriesFor(size, k, data.space()) >= (long) FEWEST_PER_KEPT_ROW * size;
  }

  /** Takes an index of the rows whose answers are to be kept. */
  void run(RowIndex all, boolean aimsAtLabels, Job job) {
    all.search(
        numbers.length,
        (query, point, request) -> {
          sample.write(numbers[query], points[query]);
          ask(query, point, request);
          request.except(hiddenRow(query));
        },
        (query, found) -> aim(query, found, aimsAtLabels),
        job);
    for (int pass = 0; pass < PASSES; pass++) {
      IntArrayList[] watchers = listNearest(job);
      for (int place = 0; place < size; place++) {
        job.checkpoint();
        job.report("Swapping rows", (long) pass * size + place, (long) PASSES * size);
        walk(place, watchers[place].toArray());
      }
    }
  }

  private void ask(int query, double[] point, KnnQuery request) {
    System.arraycopy(points[query], 0, point, 0, point.length);
    request.nearest(2 * k + SPARE);
  }

  private int hiddenRow(int query) {
    return sample.hiddenRow(numbers[query]);
  }

  private void aim(int query, KnnQuery found, boolean atLabel) {
    targets[query] =
        atLabel || found.size() == 0
            ? data.classOf(sample.anchor(numbers[query]))
            : Vote.winner(found, k, data.classes());
    sample.weighByClass(numbers[query], targets[query]);
    if (!atLabel) {
      remember(query, found);
      aims[query] = loss(nth(query, true, half, Index.NONE), nth(query, false, half, Index.NONE));
    }
  }

  private void remember(int query, KnnQuery found) {
    places[query] = new int[found.size()];
    distances[query] = new double[found.size()];
    for (int rank = 0; rank < found.size(); rank++) {
      places[query][rank] = placeOf[found.row(rank)];
      distances[query][rank] = distance(found.row(rank), query);
    }
  }

  /** Returns, for each kept place, the queries whose lists hold it. */
  private IntArrayList[] listNearest(Job job) {
    int[] kept = Arrays.stream(order, 0, size).sorted().toArray();
    RowIndex.of(space, kept, job).search(numbers.length, this::ask, this::remember, job);
    IntArrayList[] watchers = new IntArrayList[size];
    Arrays.setAll(watchers, place -> new IntArrayList());
    for (int query = 0; query < places.length; query++) {
      for (int place : places[query]) {
        watchers[place].add(query);
      }
    }
    return watchers;
  }

  private void walk(int place, int[] queries) {
    int best = order[place];
    if (!source.isAnchor(best)) {
      return;
    }
    Vacancy vacancy = new Vacancy(place, queries);
    double least = vacancy.driftWith(best);
    IntHashSet tried = new IntHashSet();
    for (int step = 0, from = Index.NONE; step < MOST_STEPS && best != from; step++) {
      from = best;
      for (int row : source.neighborsOf(from)) {
        if (placeOf[row] >= size
            && data.classOf(row) == data.classOf(from)
            && !tried.contains(row)) {
          tried.add(row);
          double drift = vacancy.driftWith(row);
          best = drift < least ? row : best;
          least = Math.min(least, drift);
        }
      }
    }
    if (best != order[place]) {
      swap(place, best, queries);
    }
  }

  private void swap(int place, int entering, int[] queries) {
    int leaving = order[place];
    order[placeOf[entering]] = leaving;
    placeOf[leaving] = placeOf[entering];
    order[place] = entering;
    placeOf[entering] = place;
    for (int query : queries) {
      int[] list = places[query];
      double[] away = distances[query];
      int at = 0;
      while (list[at] != place) {
        at++;
      }
      double distance = distance(entering, query);
      for (; at > 0 && away[at - 1] > distance; at--) {
        list[at] = list[at - 1];
        away[at] = away[at - 1];
      }
      for (; at + 1 < list.length && away[at + 1] < distance; at++) {
        list[at] = list[at + 1];
        away[at] = away[at + 1];
      }
      list[at] = place;
      away[at] = distance;
    }
  }

  private double distance(int row, int query) {
    return space.squared(space.distance(row, points[query]));
  }

  private boolean isFriend(int row, int query) {
    return data.classOf(row) == targets[query];
  }

  /** Returns the distance of a query's n-th friend or enemy, from 1, passing one place over. */
  private double nth(int query, boolean friend, int n, int passedOver) {
    int[] list = places[query];
    int hidden = hiddenRow(query);
    for (int rank = 0, seen = 0; rank < list.length && n > 0; rank++) {
      int row = order[list[rank]];
      seen += list[rank] != passedOver && row != hidden && isFriend(row, query) == friend ? 1 : 0;
      if (seen == n) {
        return distances[query][rank];
      }
    }
    return n == 0 || list.length == 0 ? 0 : SoftLoss.BEYOND * distances[query][list.length - 1];
  }

  private static double loss(double toFriend, double toEnemy) {
    return SoftLoss.of(toFriend, toEnemy, SOFTNESS)
        + SoftLoss.WRONG_VOTE * (1 + Math.signum(toFriend - toEnemy)) / 2;
  }

  /**
   * A kept place without its row. Whichever row fills it becomes the h-th of its side for a query,
   * unless it is nearer than the one before or further than the one that is h-th now.
   */
  private final class Vacancy {
    private final int[] queries;
    private final double[] home = new double[space.dimension()];
    private final double[] nearest;
    private final double[] furthest;
    private final double[] otherSide;
    private final double[] driftIfEmpty;

    /** For each query, how far from the old row a new one must lie to be able to matter. */
    private final double[] leastMove;

    Vacancy(int place, int[] queries) {
      this.queries = queries;
      space.copy(order[place], home);
      nearest = new double[queries.length];
      furthest = new double[queries.length];
      otherSide = new double[queries.length];
      driftIfEmpty = new double[queries.length];
      leastMove = new double[queries.length];
      for (int i = 0; i < queries.length; i++) {
        boolean side = isFriend(order[place], queries[i]);
        nearest[i] = nth(queries[i], side, half - 1, place);
        furthest[i] = nth(queries[i], side, half, place);
        otherSide[i] = nth(queries[i], !side, half, place);
        driftIfEmpty[i] = drift(i, side, furthest[i]);
        leastMove[i] = Math.sqrt(distance(order[place], queries[i])) - Math.sqrt(furthest[i]);
      }
    }

    /** Returns what a row adds to the queries' drift, which is negative if it helps. */
    double driftWith(int row) {
      double move = Math.sqrt(space.squared(space.distance(row, home)));
      double sum = 0;
      for (int i = 0; i < queries.length; i++) {
        double distance = move > leastMove[i] ? distance(row, queries[i]) : furthest[i];
        if (distance < furthest[i] && row != hiddenRow(queries[i])) {
          double own = Math.max(distance, nearest[i]);
          sum += drift(i, isFriend(row, queries[i]), own) - driftIfEmpty[i];
        }
      }
      return sum;
    }

    private double drift(int i, boolean asFriend, double own) {
      double loss = asFriend ? loss(own, otherSide[i]) : loss(otherSide[i], own);
      return sample.weight(numbers[queries[i]]) * Math.abs(loss - aims[queries[i]]);
    }
  }
}
