package dev.thinning;

import dev.thinning.compression.Calibration;
import dev.thinning.knn.LabelledRows;
import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.RowIndex;
import dev.thinning.knn.Surface;
import dev.thinning.model.ModelParts;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Searches a {@link KnnModel}'s rows, for queries that are already in their space. */
final class Predictor {
  private final ModelParts parts;
  private final LabelledRows rows;
  private final RowIndex index;

  Predictor(ModelParts parts, Metric metric, Weights weights) {
    this.parts = parts;
    MetricSpace space =
        StandardMetric.spaceOf(
            parts.coding().projection() == null ? metric : Metric.EUCLIDEAN,
            parts.rows().flat(),
            parts.rows().dimension());
    if (parts.learned() != null
        && parts.learned().digest().means().dimension() != space.dimension()) {
      throw new IllegalArgumentException("the means have other features than the rows");
    }
    rows = new LabelledRows(space, parts.classes()).weighted(weights == Weights.DISTANCE);
    index = RowIndex.of(space, rows.all(), Job.withThreads(1));
  }

  /** Returns what the rows lie on. */
  Surface surface() {
    return rows.space().surface();
  }

  int label(double[] query) {
    return parts.labels()[rows.winner(rows.findVoters(query, index, parts.k()), query)];
  }

  int[] labels(double[][] queries, Job job) {
    int[] places = rows.classify(queries, index, parts.k(), job);
    return IntStream.of(places).map(place -> parts.labels()[place]).toArray();
  }

  List<Prediction> explain(double[][] queries, Job job) {
    Prediction[] all = new Prediction[queries.length];
    rows.findVoters(
        queries, index, parts.k(), (voters, i) -> all[i] = explain(queries[i], voters), job);
    return List.of(all);
  }

  Prediction explain(double[] query) {
    return explain(query, rows.findVoters(query, index, parts.k()));
  }

  private Prediction explain(double[] query, int[] voters) {
    int[] labels = parts.labels();
    double[] distances = rows.space().distances(voters, query);
    List<Neighbor> neighbors =
        IntStream.range(0, voters.length)
            .mapToObj(
                i ->
                    new Neighbor(
                        parts.numbers()[voters[i]], labels[rows.classOf(voters[i])], distances[i]))
            .toList();
    int winner = rows.winner(voters, query);
    if (parts.learned() == null) {
      double[] shares = Arrays.copyOf(rows.shares(voters, query), labels.length);
      return new Prediction(
          labels[winner], winner, parts.names(), shares, OptionalDouble.empty(), neighbors);
    }
    Calibration calibration = parts.learned().calibration();
    double[] lengths = rows.lengthsByClass(query, labels.length);
    return new Prediction(
        labels[winner],
        winner,
        parts.names(),
        calibration.probabilities(lengths, winner),
        OptionalDouble.of(calibration.novelty(lengths, voters[0])),
        neighbors);
  }
}
