package dev.thinning.export;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.compression.Shape;
import dev.thinning.export.Graph.Value;
import dev.thinning.model.Constant;
import dev.thinning.model.Pedigree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds the ONNX file of a model, up to the distances. {@link OnnxAnswers} goes on from those. */
final class OnnxFile {
  /** The version of the file format that goes with the operators'. */
  private static final int IR_VERSION = 7;

  /** Protobuf holds 2 GB, of which this leaves a little for the rest. */
  private static final long MOST_BYTES = 2_000_000_000L;

  private final Blueprint plan;
  private final KnnModel model;
  private final Graph graph;

  OnnxFile(Blueprint plan) {
    if (plan.constants.bytes() > MOST_BYTES) {
      throw new IllegalArgumentException(
          "The model takes more than the 2 GB that an ONNX file can hold");
    }
    this.plan = plan;
    model = plan.model;
    graph = new Graph("knn", plan.constants.real());
  }

  ModelProto build() {
    Value features = graph.input("features", -1, model.dimension());
    // Runtimes fail on an empty batch, so that gets a row, whose answer is cut off.
    Value count = features.op("Shape").columns(0, 1);
    Value lack = count.op("Equal", graph.wholes(0)).to(DataType.INT64);
    Value points = pose(features.op("Pad", graph.wholes(0, 0).beside(lack, graph.wholes(0))));
    OnnxAnswers answers = new OnnxAnswers(plan, graph, count);
    // A query that cannot be measured is infinitely far from all rows, which every runtime can
    // rank.
    List<Value> found =
        measure(points.unless(points.op("IsNaN"), graph.number(Double.POSITIVE_INFINITY)));
    if (model.hasNovelty()) {
      answers.ofPrototypes(found.get(1), found.get(2));
    } else {
      answers.ofVote(found.get(0), found.get(1));
    }
    ModelProto.Builder file =
        ModelProto.newBuilder()
            .setIrVersion(IR_VERSION)
            .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain("").setVersion(Graph.OPSET))
            .setProducerName("Thinning")
            .setProducerVersion(Pedigree.THIS_RELEASE)
            .setDocString(model.promise() + " " + plan.rounding)
            .setGraph(graph.build());
    facts().forEach((key, value) -> file.addMetadataPropsBuilder().setKey(key).setValue(value));
    return file.build();
  }

  private Map<String, String> facts() {
    Gson json = new GsonBuilder().disableHtmlEscaping().create();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("features", json.toJson(plan.parts.columns().featureNames()));
    facts.put("classes", json.toJson(model.classes()));
    facts.put("labels", json.toJson(model.labels()));
    facts.put("noAnswer", String.valueOf(plan.noAnswer()));
    facts.put("method", model.method());
    facts.put("promise", model.promise());
    facts.put("warnings", json.toJson(model.warnings()));
    facts.put("rounding", plan.rounding);
    return facts;
  }

  private Value array(String name) {
    return graph.stored(name, plan.array(name));
  }

  private Value pose(Value features) {
    Value row = features;
    if (plan.has("markers")) {
      Value marks = row.unsqueeze(2).op("Equal", array("markers")).toReal().reduce("ReduceMax");
      marks = plan.has("markable") ? marks.op("Mul", array("markable").toReal()) : marks;
      row = row.unless(marks.op("Greater", 0), graph.number(Double.NaN));
    }
    row = plan.has("fill") ? row.unless(row.op("IsNaN"), array("fill")) : row;
    row = plan.has("scales") ? row.op("Sub", array("offsets")).op("Div", array("scales")) : row;
    row = plan.hasLongitudeFirst() ? row.columns(1, 2).beside(row.columns(0, 1)) : row;
    if (plan.has(Metric.HAVERSINE)) {
      row = row.unless(row.columns(0, 1).op("Abs").op("Greater", 90), graph.number(Double.NaN));
    }
    Value point = toPoints(row);
    return plan.has("map") ? point.op("MatMul", table("map", plan.shape.mapBits())) : point;
  }

  private Value toPoints(Value rows) {
    if (plan.has(Metric.COSINE)) {
      Value length = rows.op("Mul", rows).sum(1).op("Sqrt");
      // The last two terms are 0, unless the squares overflowed.
      return rows.op("Div", length.op("Add", length.op("Sub", length)));
    }
    if (!plan.has(Metric.HAVERSINE)) {
      return rows;
    }
    // Runtimes lack the cosine of a double.
    Value sines = rows.op("Mul", Math.PI / 180).op("Sin");
    Value cosines = graph.number(90).op("Sub", rows).op("Mul", Math.PI / 180).op("Sin");
    Value across = cosines.columns(0, 1);
    return across
        .op("Mul", cosines.columns(1, 2))
        .beside(across.op("Mul", sines.columns(1, 2)), sines.columns(0, 1));
  }

  /** Decodes a table, which a runtime does once, as it loads the file. */
  private Value table(String name, int bits) {
    Value values = array(name);
    if (bits == Shape.NIBBLE) {
      Value both = values.to(DataType.INT32).unsqueeze(2);
      Value sixteen = graph.whole(16).to(DataType.INT32);
      values =
          both.op("Mod", sixteen)
              .beside(both.op("Div", sixteen))
              .reshape(0, -1)
              .columns(0, plan.rowWidth())
              .toReal()
              .op("Sub", Constant.NIBBLE_ZERO);
    } else if (plan.array(name).type() != plan.constants.real()) {
      values = values.toReal();
    }
    values = plan.has(name + "_steps") ? values.op("Mul", array(name + "_steps")) : values;
    return plan.has(name + "_centres") ? values.op("Add", array(name + "_centres")) : values;
  }

  /**
   * Returns each query's k least distances, their rows, and for prototypes each class's least
   * distance. Queries take turns, so that memory does not grow with the batch times the rows. A
   * product of matrices would be faster, but loses the digits that tell near rows apart.
   */
  private List<Value> measure(Value points) {
    Value stored = table("rows", plan.shape.rowBits());
    Value rows = plan.has("map") ? stored : toPoints(stored);
    Graph each = new Graph("each", plan.constants.real());
    Value apart =
        each.input("point", plan.has(Metric.HAVERSINE) ? 3 : plan.rowWidth()).op("Sub", rows);
    Value distances =
        plan.has(Metric.MANHATTAN)
            ? apart.op("Abs").sum(1).reshape(-1)
            : apart.reduce("ReduceSumSquare");
    List<Value> nearest = distances.least(model.k());
    each.output("distances", nearest.get(0), each.real(), model.k());
    each.output("nearest", nearest.get(1), DataType.INT64, model.k());
    if (model.hasNovelty()) {
      Value least =
          distances
              .beside(each.numbers(Double.POSITIVE_INFINITY))
              .op("Gather", members())
              .reduce("ReduceMin");
      each.output("least", least, each.real(), model.classes().size());
    }
    return graph.scan(points, each);
  }

  /** Returns a line of prototypes for each class, filled up with the number after the last. */
  private Value members() {
    int[] counts = new int[model.classes().size()];
    IntStream.of(plan.parts.classes()).forEach(place -> counts[place]++);
    Value ends = array("class_ends").to(DataType.INT64);
    Value starts = graph.wholes(0).beside(ends.columns(0, counts.length - 1));
    Value places =
        starts.unsqueeze(1).op("Add", graph.range(IntStream.of(counts).max().orElseThrow()));
    return graph.whole(model.size()).unless(places.op("Less", ends.unsqueeze(1)), places);
  }
}
