package dev.thinning;

import dev.thinning.boxes.DecisionMap;
import dev.thinning.compression.Calibration;
import dev.thinning.compression.Projection;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.KnnQuery;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Poll;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.Surface;
import dev.thinning.model.Intake;
import dev.thinning.model.ModelParts;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import dev.thinning.work.Shelf;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers a {@link KnnModel}'s queries, from its decision map where it has one, or by a search. */
final class Predictor {
  /** A thread takes so many queries of a batch at a time. */
  private static final int RUN = 256;

  private final ModelParts parts;
  private final LabelledRows rows;
  private final RowIndex index;
  private final LazyMap map;
  private final @Nullable Projection projection;
  private final int[] labels;

  /** The length of a query that is its own row, or NONE if queries must be converted. */
  private final int plainWidth;

  private final Shelf<Desk> desks = new Shelf<>(Desk::new);

  /** It is made for the first sparse query. Threads that race make equal ones. */
  private volatile @Nullable SparsePredictor sparse;

  private Predictor(ModelParts parts, LabelledRows rows, RowIndex index, LazyMap map) {
    this.parts = parts;
    this.rows = rows;
    this.index = index;
    this.map = map;
    projection = parts.coding().projection();
    labels = parts.labels();
    plainWidth = projection == null && parts.intake().isPlain() ? parts.width() : Index.NONE;
  }

  static Predictor of(ModelParts parts, Metric metric, Weights weights) {
    MetricSpace space =
        StandardMetric.spaceOf(
            parts.coding().projection() == null ? metric : Metric.EUCLIDEAN,
            parts.rows().flat(),
            parts.rows().dimension());
    if (parts.learned() != null
        && parts.learned().digest().means().dimension() != space.dimension()) {
      throw new IllegalArgumentException("the means have other features than the rows");
    }
    LabelledRows rows =
        new LabelledRows(space, parts.classes()).weighted(weights == Weights.DISTANCE);
    RowIndex index = RowIndex.of(space, rows.all(), Job.withThreads(1));
    return new Predictor(
        parts, rows, index, new LazyMap(rows, parts.k(), LazyMap.usualBytes(space)));
  }

  /** Returns one for queries that come in by another way, which shares the index and the map. */
  Predictor behind(Intake intake) {
    return new Predictor(parts.behind(intake), rows, index, map);
  }

  Predictor withDecisionMap(long bytes) {
    LazyMap other = new LazyMap(rows, parts.k(), bytes);
    other.buildNow();
    return new Predictor(parts, rows, index, other);
  }

  ModelParts parts() {
    return parts;
  }

  /** Returns the label of a query, which has its number in a batch, or NONE. */
  int label(double[] features, int query) {
    return label(features, query, map.forOne());
  }

  private int label(double[] features, int query, @Nullable DecisionMap known) {
    int place =
        known != null && features.length == plainWidth ? known.glance(features) : Index.NONE;
    return labels[place != Index.NONE ? place : classAtDesk(features, query, known)];
  }

  private int classAtDesk(double[] features, int query, @Nullable DecisionMap known) {
    try (Desk desk = desks.borrow()) {
      double[] row = desk.admit(features, query);
      if (known != null) {
        return known.classify(row, desk.poll);
      }
      desk.poll.open(row);
      desk.poll.search();
      return desk.poll.winner();
    }
  }

  int[] labels(int count, IntFunction<double[]> batch, Job job) {
    int[] answers = new int[count];
    DecisionMap known = map.forBatch(count);
    if (known == null) {
      search(count, batch, (i, found) -> answers[i] = labels[winner(found)], job);
      return answers;
    }
    IntConsumer run =
        number -> {
          for (int i = number * RUN; i < count && i / RUN == number; i++) {
            answers[i] = label(batch.apply(i), i, known);
          }
        };
    namingFirstFault(count, batch, () -> job.forEach((count + RUN - 1) / RUN, () -> run));
    return answers;
  }

  List<Prediction> explain(int count, IntFunction<double[]> batch, Job job) {
    Prediction[] all = new Prediction[count];
    search(count, batch, (i, found) -> all[i] = explain(found), job);
    return List.of(all);
  }

  private void search(int count, IntFunction<double[]> batch, RowIndex.Answer answer, Job job) {
    IntFunction<double[]> queries = i -> asRow(batch.apply(i), i);
    namingFirstFault(
        count, batch, () -> rows.findVoters(count, queries, index, parts.k(), answer, job));
  }

  /** Threads meet bad queries in any order, but the message must not depend on that. */
  private void namingFirstFault(int count, IntFunction<double[]> batch, Runnable work) {
    try {
      work.run();
    } catch (IllegalArgumentException anyFault) {
      IntStream.range(0, count).forEach(i -> toRow(batch.apply(i), i));
      throw anyFault;
    }
  }

  /** Like {@link #toRow}, but spares a wide query its copies where it can. */
  private double[] asRow(double[] features, int query) {
    boolean fit = features.length == plainWidth;
    for (int i = 0; i < features.length && fit; i++) {
      fit = Double.isFinite(features[i]);
    }
    return fit && rows.space().surface().fault(features).isEmpty()
        ? features
        : toRow(features, query);
  }

  /** Returns a query in the space of the rows, as a new array. */
  double[] toRow(double[] features, int query) {
    try (Desk desk = desks.borrow()) {
      return desk.admit(features, query).clone();
    }
  }

  Prediction explain(double[] features) {
    try (Desk desk = desks.borrow()) {
      desk.poll.open(desk.admit(features, Index.NONE));
      return explain(desk.poll.search());
    }
  }

  /** Returns a query's label, and writes its probabilities. One kept row's vote needs no search. */
  int label(double[] features, double[] probabilities) {
    if (parts.k() > 1 || parts.learned() != null) {
      return explain(features).writeTo(probabilities);
    }
    int label = label(features, Index.NONE);
    Arrays.fill(probabilities, 0);
    probabilities[Arrays.binarySearch(labels, label)] = 1;
    return label;
  }

  Prediction explain(SparseRow query) {
    boolean staysSparse =
        parts.learned() != null
            && parts.intake().isPlain()
            && query.size() > 0
            && query.isFinite()
            && SparseFeatures.repays(query.size(), 1, parts.width());
    if (staysSparse && projection != null) {
      try (Desk desk = desks.borrow()) {
        desk.poll.open(projection.apply(query));
        return explain(desk.poll.search());
      }
    }
    Optional<SparsePredictor.Found> found = staysSparse ? sparse().find(query) : Optional.empty();
    return found
        .map(
            near ->
                ofPrototype(
                    near.nearest(), neighbor(near.nearest(), near.distance()), near.lengths()))
        .orElseGet(() -> explain(query.toDense(parts.width())));
  }

  private SparsePredictor sparse() {
    SparsePredictor known = sparse;
    if (known == null) {
      known = new SparsePredictor(parts, rows.space().surface());
      sparse = known;
    }
    return known;
  }

  private int winner(KnnQuery found) {
    return rows.winner(found.first(parts.k()), found.query());
  }

  private Prediction explain(KnnQuery found) {
    double[] query = found.query();
    int[] voters = found.first(parts.k());
    double[] distances = rows.space().distances(voters, query);
    Neighbor[] neighbors = new Neighbor[voters.length];
    Arrays.setAll(neighbors, i -> neighbor(voters[i], distances[i]));
    if (parts.learned() != null) {
      return ofPrototype(voters[0], neighbors[0], rows.lengthsByClass(query, labels.length));
    }
    int winner = rows.winner(voters, query);
    double[] shares = rows.shares(voters, query, labels.length);
    return new Prediction(
        labels[winner], winner, parts.names(), shares, OptionalDouble.empty(), List.of(neighbors));
  }

  private Neighbor neighbor(int row, double distance) {
    return new Neighbor(parts.numbers()[row], labels[rows.classOf(row)], distance);
  }

  /** Takes the nearest prototype, and the length to each class. */
  private Prediction ofPrototype(int nearest, Neighbor neighbor, double[] lengths) {
    Calibration calibration = Objects.requireNonNull(parts.learned()).calibration();
    int winner = rows.classOf(nearest);
    return new Prediction(
        labels[winner],
        winner,
        parts.names(),
        calibration.probabilities(lengths, winner),
        OptionalDouble.of(calibration.novelty(lengths, nearest)),
        List.of(neighbor));
  }

  /** The scratch space for one query. */
  private final class Desk extends Shelf.Item {
    final Poll poll = new Poll(rows, index, parts.k());
    private final double[] row = new double[parts.width()];
    private final double[] point = new double[projection == null ? 0 : row.length];
    private final double[] image = new double[projection == null ? 0 : projection.axes()];

    /** Returns a query in the space of the rows, until the next is admitted. */
    double[] admit(double[] features, int query) {
      parts.intake().toRow(features, query, row);
      Surface surface = projection == null ? rows.space().surface() : projection.surface();
      if (surface.fault(row).isPresent()) {
        surface.require(row, Intake.nameOf(query));
      }
      return projection == null ? row : projection.ofPoint(surface.toPoint(row, point), image);
    }
  }
}
