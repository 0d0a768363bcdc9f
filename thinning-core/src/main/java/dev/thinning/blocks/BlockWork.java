package dev.thinning.blocks;

import dev.thinning.ApproxThinner;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.RunOptions;
import dev.thinning.Weights;
import dev.thinning.compression.Examples;
import dev.thinning.compression.RowStore;
import dev.thinning.input.ArrayChecks;
import dev.thinning.input.Features;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.Surface;
import dev.thinning.knn.Vote;
import dev.thinning.numeric.Vectors;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.selection.approx.Elimination;
import dev.thinning.selection.approx.Ranking;
import dev.thinning.selection.exact.ExactSelection;
import dev.thinning.selection.exact.HaloFinder;
import dev.thinning.selection.tolerance.ChangeCurve;
import dev.thinning.selection.tolerance.Tolerance;
import dev.thinning.selection.tolerance.TolerancePolicy;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Points;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The core's algorithms on one block of a larger set, whose rows are numbered from 0 within it. The
 * static methods decide from what several blocks found.
 */
public final class BlockWork {
  /** If more features than this vary, landmarks make no halo smaller. */
  public static final int MOST_FEATURES_FOR_LANDMARKS = HaloFinder.HIGHEST_DIMENSION;

  /**
   * A row in a block's ranking.
   *
   * @param row its number in the block
   * @param price the loss that its removal meant, on one scale for all blocks
   * @param shareAhead the share of the block's rows that are more needed
   */
  public record RankedRow(int row, float price, double shareAhead) {}

  private final double[] values;
  private final int width;
  private final int[] classes;

  /** Takes rows that lie one after another, and the class of each. The arrays are shared. */
  public BlockWork(double[] values, int width, int[] classes) {
    this.values = values;
    this.width = width;
    this.classes = classes;
  }

  /** Runs a task of the learner on some rows, with any weights, as the block with some number. */
  public static <T> T run(
      RowStore.Task<T> task,
      Features rows,
      int[] classes,
      double @Nullable [] weights,
      int block,
      RunOptions options) {
    return task.run(new Examples(rows, classes, weights), block, Internals.start(options));
  }

  /** Returns a row's product with each of some directions, or its point if there are none. */
  public double[] project(int row, Surface surface, double[][] directions) {
    double[] given = Arrays.copyOfRange(values, row * width, (row + 1) * width);
    double[] features = surface.toPoint(given);
    if (directions.length == 0) {
      return features;
    }
    double[] projected = new double[directions.length];
    Arrays.setAll(projected, axis -> Vectors.dot(directions[axis], features));
    return projected;
  }

  /** Returns, of the rows that share a location and a class, the first so many. */
  public BitSet firstCopies(int most, Surface surface) {
    return new CopyLimit(most).keptRows(surface.locate(values, width), classes);
  }

  /**
   * Returns, for each other block, the rows of this one that its halo needs. No location may lie in
   * two blocks.
   *
   * @param landmarks the points of any rows of other blocks, one after another; near ones make the
   *     halos small
   * @param boxes the least and then the greatest corner of each other block's points in turn
   */
  public BitSet[] haloRows(
      double[] landmarks, double[] boxes, int k, Surface surface, RunOptions options) {
    double[] own = surface.toPoints(values, width);
    int dimension = surface.dimension(width);
    double[] all = Arrays.copyOf(own, own.length + landmarks.length + boxes.length);
    System.arraycopy(landmarks, 0, all, own.length, landmarks.length);
    System.arraycopy(boxes, 0, all, own.length + landmarks.length, boxes.length);
    return HaloFinder.neededRows(
        surface.wrap(all, dimension),
        classes.length,
        landmarks.length / dimension,
        k,
        Internals.start(options));
  }

  /**
   * Returns which of the first so many rows are k-relevant. The others are their halo, and must lie
   * at other locations.
   */
  public BitSet relevantRows(int ownRows, int k, Surface surface, RunOptions options) {
    Points points = surface.locate(values, width);
    return ExactSelection.selectFirst(ownRows, points, classes, k, Internals.start(options)).rows();
  }

  /**
   * Returns the rows from the most needed to the least.
   *
   * @param limits those of the whole set
   * @param guarded the classes whose boundary rows get an infinite price
   */
  public Stream<RankedRow> rank(
      ApproxThinner thinner, SizeLimits limits, BitSet guarded, RunOptions options) {
    var settings =
        new Elimination.Settings(
            limits.forPart(), thinner.aimsAtLabels(), thinner.seed(), guarded, 0);
    LabelledRows data =
        Internals.measure(values, width, classes, thinner.metric())
            .weighted(thinner.weights() == Weights.DISTANCE);
    Ranking ranking = Elimination.rank(data, data.all(), settings, Internals.start(options));
    int[] order = ranking.rows();
    return IntStream.range(0, order.length)
        .mapToObj(at -> new RankedRow(order[at], ranking.price(at), (double) at / order.length));
  }

  /** Hands over each query's k nearest rows, with its number, on any of the run's threads. */
  public void findNearest(
      double[][] queries, int k, Metric metric, RunOptions options, ObjIntConsumer<int[]> action) {
    Job job = Internals.start(options);
    LabelledRows data = Internals.measure(values, width, classes, metric);
    RowIndex.of(data.space(), data.all(), job)
        .nearest(
            data.space().embed(ArrayChecks.flatten(queries)),
            k,
            (query, found) -> action.accept(found.first(k), query),
            job.stage("Searching"));
  }

  /** Returns the class that wins the vote among neighbours of these classes and distances. */
  public static int winner(int[] votes, double[] distances, Weights weights) {
    return weights == Weights.DISTANCE
        ? Vote.weighted(votes, distances)
        : Vote.winner(IntStream.range(0, votes.length).toArray(), 0, votes.length, votes);
  }

  /**
   * What some queries get at each of a series of sizes.
   *
   * @param sizes ascending, up to that of the whole set
   * @param histories for each query, the class that the whole set gives it, and then, in pairs, the
   *     index of each size at which another class starts to win and of that at which it stops
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Answers(long[] sizes, List<int[]> histories, Census census) {
    /** Returns the least of the sizes that meets a tolerance, with every larger one. */
    public long smallestPassing(Tolerance tolerance) {
      return sizes[tolerance.smallestSize(bySizeIndex(), census, 1)];
    }

    /** Returns the least of the sizes that does as well as a trial did at one of its own. */
    public long confirmed(
        TolerancePolicy<?, ?> policy, Answers trial, long passed, double[][] heldOut) {
      int index = Arrays.binarySearch(trial.sizes, passed);
      return sizes[policy.confirmed(bySizeIndex(), trial.bySizeIndex(), index, heldOut)];
    }

    private ChangeCurve bySizeIndex() {
      List<ChangeCurve.Change> changes = new ArrayList<>();
      for (int query = 0; query < histories.size(); query++) {
        int[] history = histories.get(query);
        for (int at = 1; at < history.length; at += 2) {
          changes.add(new ChangeCurve.Change(query, history[at], history[at + 1] - 1));
        }
      }
      int[] answers = histories.stream().mapToInt(history -> history[0]).toArray();
      return new ChangeCurve(answers, answers.length, changes, 0, sizes.length - 1);
    }
  }
}
