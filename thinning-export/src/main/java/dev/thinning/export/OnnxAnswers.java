package dev.thinning.export;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import dev.thinning.Metric;
import dev.thinning.compression.Calibration;
import dev.thinning.export.Graph.Value;

/**
 * Turns a batch's distances into the outputs of an ONNX graph. Values have a line for each query.
 */
final class OnnxAnswers {
  private final Blueprint plan;
  private final Graph graph;
  private final Value count;
  private final int classes;

  /** Takes the number of queries that were asked. */
  OnnxAnswers(Blueprint plan, Graph graph, Value count) {
    this.count = count;
    this.plan = plan;
    this.graph = graph;
    classes = plan.model.classes().size();
  }

  private Value array(String name) {
    return graph.stored(name, plan.array(name));
  }

  /** Takes the k least distances, and their rows. */
  void ofVote(Value distances, Value rows) {
    int k = plan.model.k();
    Value voters = array("row_classes").to(DataType.INT64).op("Gather", rows);
    Value ballots = voters.unsqueeze(2).op("Equal", graph.range(classes)).toReal();
    Value votes =
        (plan.isWeighted() ? ballots.op("Mul", weights(distances).unsqueeze(2)) : ballots)
            .sum(1)
            .reshape(-1, classes);
    Value winner = votes.op("Neg").least(1).get(1);
    answer(winner, votes, isUnmeasured(distances.columns(k - 1, k)));
  }

  /** If some rows touch a query, only those count. */
  private Value weights(Value distances) {
    Value lengths =
        plan.has(Metric.EUCLIDEAN) || plan.has(Metric.HAVERSINE) ? distances.op("Sqrt") : distances;
    if (plan.has(Metric.HAVERSINE)) {
      // Runtimes lack the arc sine of a double.
      lengths = lengths.op("Div", 2).op("Min", 1).to(DataType.FLOAT).op("Asin").toReal();
    }
    Value touching = lengths.op("Equal", 0);
    return graph
        .number(1)
        .op("Div", lengths)
        .unless(lengths.columns(0, 1).op("Equal", 0), touching.toReal());
  }

  private static Value isUnmeasured(Value distance) {
    return distance.op("Less", Double.POSITIVE_INFINITY).op("Not");
  }

  private void answer(Value winner, Value shares, Value unmeasured) {
    Value label =
        plan.has("labels") ? array("labels").to(DataType.INT64).op("Gather", winner) : winner;
    output(
        "label",
        label.unless(unmeasured, graph.whole(plan.noAnswer())).reshape(-1),
        DataType.INT64,
        -1);
    Value probabilities =
        shares.op("Div", shares.sum(1)).unless(unmeasured, graph.number(Double.NaN));
    output("probabilities", probabilities, graph.real(), -1, classes);
  }

  /** Takes the nearest prototype, and each class's least distance. */
  void ofPrototypes(Value nearest, Value distances) {
    Value calibration = array("calibration");
    Value lengths = distances.op("Sqrt").op("Div", calibration.columns(0, 1));
    Value rivals = lengths.least(plan.rivals()).get(0);
    Value least = rivals.columns(0, 1);
    Value gaps = lengths.op("Sub", least);
    Value quotient = least.op("Div", lengths);
    Value ratios =
        graph
            .number(0)
            .unless(gaps.op("Greater", 0), graph.number(1).op("Sub", quotient.op("Mul", quotient)));
    Value shares =
        gaps.op("Mul", calibration.columns(1, 2))
            .op("Add", ratios.op("Mul", calibration.columns(2, 3)))
            .op("Neg")
            .op("Exp")
            .op("Max", Calibration.LEAST_PROBABILITY)
            .unless(isUnmeasured(lengths), graph.number(0));
    Value unmeasured = isUnmeasured(least);
    answer(distances.least(1).get(1), shares, unmeasured);
    Value novelty = shareBelow(strangeness(rivals, nearest, calibration.columns(3, 4)));
    output(
        "novelty",
        novelty.unless(unmeasured, graph.number(Double.NaN)).reshape(-1),
        graph.real(),
        -1);
  }

  private Value strangeness(Value rivals, Value nearest, Value ambiguityWeight) {
    Value logs = rivals.op("Add", Calibration.FLOOR).op("Log");
    Value raw = logs.columns(0, 1);
    if (plan.rivals() > 1) {
      Value others = logs.columns(1, plan.rivals()).sum(1).op("Div", plan.rivals() - 1);
      raw = raw.op("Add", raw.op("Sub", others).op("Mul", ambiguityWeight));
    }
    return plan.has("allowances") ? raw.op("Sub", array("allowances").op("Gather", nearest)) : raw;
  }

  /** Each step between quantiles adds the part of it that lies below the value. */
  private Value shareBelow(Value value) {
    int steps = plan.array("quantiles").values().length - 1;
    Value quantiles = array("quantiles");
    Value low = quantiles.columns(0, steps);
    Value high = quantiles.columns(1, steps + 1);
    return value
        .op("Sub", low)
        .op("Div", high.op("Sub", low))
        .unless(value.op("Greater", high), graph.number(1))
        .unless(value.op("Greater", low).op("Not"), graph.number(0))
        .sum(1)
        .op("Div", steps);
  }

  private void output(String name, Value value, DataType type, long... sizes) {
    graph.output(name, value.op("Slice", graph.wholes(0), count), type, sizes);
  }
}
