package dev.thinning.export;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import dev.thinning.model.Constant;
import dev.thinning.model.Element;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** An ONNX graph while it is built, with each operator as a method of its first input. */
final class Graph {
  /** The version of the operators. Runtimes have had it since 2020. */
  static final int OPSET = 13;

  private final GraphProto.Builder proto;
  private final Element real;

  /** Takes a name, which also starts those of its values, and the type that it computes in. */
  Graph(String name, Element real) {
    this.real = real;
    proto = GraphProto.newBuilder().setName(name);
  }

  static DataType typeOf(Element type) {
    return switch (type) {
      case U8 -> DataType.UINT8;
      case I8 -> DataType.INT8;
      case I16 -> DataType.INT16;
      case I32 -> DataType.INT32;
      case F32 -> DataType.FLOAT;
      case F64 -> DataType.DOUBLE;
    };
  }

  DataType real() {
    return typeOf(real);
  }

  /** Describes a tensor. A size below 0 is that of the batch. */
  private static ValueInfoProto describe(String name, DataType type, long... sizes) {
    TensorShapeProto.Builder shape = TensorShapeProto.newBuilder();
    for (long size : sizes) {
      if (size < 0) {
        shape.addDimBuilder().setDimParam("batch");
      } else {
        shape.addDimBuilder().setDimValue(size);
      }
    }
    TypeProto.Tensor.Builder tensor =
        TypeProto.Tensor.newBuilder().setElemType(type.getNumber()).setShape(shape);
    return ValueInfoProto.newBuilder()
        .setName(name)
        .setType(TypeProto.newBuilder().setTensorType(tensor))
        .build();
  }

  Value input(String name, long... sizes) {
    proto.addInput(describe(name, real(), sizes));
    return new Value(name);
  }

  void output(String name, Value value, DataType type, long... sizes) {
    proto.addNodeBuilder().setName(name).setOpType("Identity").addInput(value.name).addOutput(name);
    proto.addOutput(describe(name, type, sizes));
  }

  /** Stores an array as it is. */
  Value stored(String name, Constant array) {
    TensorProto.Builder tensor =
        proto.addInitializerBuilder().setName(name).setDataType(typeOf(array.type()).getNumber());
    array.shape().forEach(tensor::addDims);
    tensor.setRawData(ByteString.copyFrom(array.toBytes()));
    return new Value(name);
  }

  private String constantName() {
    return proto.getName() + "_c" + proto.getInitializerCount();
  }

  Value number(double value) {
    return stored(constantName(), new Constant(real, List.of(), new double[] {value}));
  }

  Value numbers(double... values) {
    return stored(constantName(), Constant.of(real, values));
  }

  Value whole(long value) {
    String name = constantName();
    proto
        .addInitializerBuilder()
        .setName(name)
        .setDataType(DataType.INT64_VALUE)
        .addInt64Data(value);
    return new Value(name);
  }

  Value wholes(long... values) {
    String name = constantName();
    TensorProto.Builder tensor =
        proto
            .addInitializerBuilder()
            .setName(name)
            .setDataType(DataType.INT64_VALUE)
            .addDims(values.length);
    LongStream.of(values).forEach(tensor::addInt64Data);
    return new Value(name);
  }

  /** Returns the whole numbers from 0 to before an end. */
  Value range(long end) {
    return whole(0).op("Range", whole(end), whole(1));
  }

  /** Returns the attribute of a whole number. */
  static AttributeProto with(String name, long value) {
    return AttributeProto.newBuilder()
        .setName(name)
        .setType(AttributeProto.AttributeType.INT)
        .setI(value)
        .build();
  }

  /** Adds an operator, and returns its outputs. */
  List<Value> add(String operator, List<Value> inputs, int outputs, AttributeProto... attributes) {
    String name = proto.getName() + "_" + proto.getNodeCount();
    List<Value> results =
        IntStream.range(0, outputs)
            .mapToObj(i -> new Value(name + (i == 0 ? "" : "_" + i)))
            .toList();
    // A runtime that fuses nodes derives their new names from these, which must not clash.
    NodeProto.Builder node =
        proto
            .addNodeBuilder()
            .setName(name)
            .setOpType(operator)
            .addAllAttribute(List.of(attributes));
    inputs.forEach(input -> node.addInput(input.name));
    results.forEach(result -> node.addOutput(result.name));
    return results;
  }

  /** Runs another graph on each row of a batch, and returns its outputs, stacked. */
  List<Value> scan(Value batch, Graph body) {
    AttributeProto graph =
        AttributeProto.newBuilder()
            .setName("body")
            .setType(AttributeProto.AttributeType.GRAPH)
            .setG(body.proto)
            .build();
    return add(
        "Scan", List.of(batch), body.proto.getOutputCount(), graph, with("num_scan_inputs", 1));
  }

  GraphProto build() {
    return proto.build();
  }

  /** A tensor of this graph. */
  final class Value {
    private final String name;

    private Value(String name) {
      this.name = name;
    }

    /** Applies an operator to this and any further inputs. */
    Value op(String operator, Value... others) {
      return add(operator, Stream.concat(Stream.of(this), Stream.of(others)).toList(), 1).get(0);
    }

    Value op(String operator, double other) {
      return op(operator, number(other));
    }

    Value to(DataType type) {
      return add("Cast", List.of(this), 1, with("to", type.getNumber())).get(0);
    }

    Value toReal() {
      return to(real());
    }

    /** Returns this where a condition is false, and another value where it is true. */
    Value unless(Value condition, Value other) {
      return condition.op("Where", other, this);
    }

    Value reshape(long... sizes) {
      return op("Reshape", wholes(sizes));
    }

    /** Inserts an axis of length 1. */
    Value unsqueeze(int axis) {
      return op("Unsqueeze", wholes(axis));
    }

    /** Returns a range of the last axis. */
    Value columns(int from, int to) {
      return op("Slice", wholes(from), wholes(to), wholes(-1));
    }

    /** Appends others along the last axis. */
    Value beside(Value... others) {
      return add(
              "Concat",
              Stream.concat(Stream.of(this), Stream.of(others)).toList(),
              1,
              with("axis", -1))
          .get(0);
    }

    /** Sums over an axis, which stays with the length 1. */
    Value sum(int axis) {
      return op("ReduceSum", wholes(axis));
    }

    /** Applies a reducing operator other than a sum to the last axis, which goes. */
    Value reduce(String operator) {
      AttributeProto last =
          AttributeProto.newBuilder()
              .setName("axes")
              .setType(AttributeProto.AttributeType.INTS)
              .addInts(-1)
              .build();
      return add(operator, List.of(this), 1, last, with("keepdims", 0)).get(0);
    }

    /**
     * Returns the least few along the last axis, ascending, and their places. Ties go to the
     * earlier.
     */
    List<Value> least(int count) {
      return add("TopK", List.of(this, wholes(count)), 2, with("largest", 0));
    }
  }
}
