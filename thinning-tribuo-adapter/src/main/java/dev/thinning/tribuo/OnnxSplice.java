package dev.thinning.tribuo;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.thinning.KnnModel;
import dev.thinning.export.Export;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tribuo.util.onnx.ONNXAttribute;
import org.tribuo.util.onnx.ONNXContext;
import org.tribuo.util.onnx.ONNXNode;
import org.tribuo.util.onnx.ONNXOperator;
import org.tribuo.util.onnx.ONNXOperators;
import org.tribuo.util.onnx.ONNXRef;

/**
 * Puts the graph of a model's {@link Export} into one that Tribuo is building, as for an ensemble.
 */
final class OnnxSplice {
  private OnnxSplice() {}

  /** Takes a batch of floats, and returns the probabilities as floats. */
  static ONNXNode probabilities(KnnModel model, ONNXRef<?> input) {
    GraphProto.Builder graph = graphOf(model);
    int type = graph.getInput(0).getType().getTensorType().getElemType();
    ONNXNode features =
        input.cast(type == TensorProto.DataType.DOUBLE_VALUE ? double.class : float.class);
    // Tribuo has made that name unique, so the members of an ensemble share no value.
    String own = features.getReference();
    rename(graph, name -> name.equals("features") ? own : own + "/" + name);
    List<ONNXNode> nodes =
        Stream.concat(
                graph.getInitializerList().stream().map(OnnxSplice::asNode),
                graph.getNodeList().stream())
            .flatMap(
                node -> features.apply(new Verbatim(node), node.getOutputList(), Map.of()).stream())
            .toList();
    return nodes.stream()
        .filter(node -> node.getReference().equals(own + "/probabilities"))
        .findFirst()
        .orElseThrow()
        .cast(float.class);
  }

  private static GraphProto.Builder graphOf(KnnModel model) {
    try {
      return ModelProto.parseFrom(Export.of(model).toOnnx()).getGraph().toBuilder();
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void rename(GraphProto.Builder graph, UnaryOperator<String> names) {
    graph.getInputBuilderList().forEach(value -> value.setName(names.apply(value.getName())));
    graph.getOutputBuilderList().forEach(value -> value.setName(names.apply(value.getName())));
    graph.getInitializerBuilderList().forEach(value -> value.setName(names.apply(value.getName())));
    for (NodeProto.Builder node : graph.getNodeBuilderList()) {
      List<String> inputs = node.getInputList().stream().map(names).toList();
      List<String> outputs = node.getOutputList().stream().map(names).toList();
      node.setName(names.apply(node.getName()))
          .clearInput()
          .addAllInput(inputs)
          .clearOutput()
          .addAllOutput(outputs);
      node.getAttributeBuilderList().stream()
          .filter(AttributeProto.Builder::hasG)
          .forEach(body -> rename(body.getGBuilder(), names));
    }
  }

  /** Tribuo takes no finished array but as an operator. */
  private static NodeProto asNode(TensorProto array) {
    return NodeProto.newBuilder()
        .setName(array.getName())
        .setOpType("Constant")
        .addOutput(array.getName())
        .addAttribute(
            AttributeProto.newBuilder()
                .setName("value")
                .setType(AttributeProto.AttributeType.TENSOR)
                .setT(array))
        .build();
  }

  /** An operator that adds a finished node, whatever it is applied to. */
  private record Verbatim(NodeProto node) implements ONNXOperator {
    @Override
    public NodeProto build(
        ONNXContext context, String[] inputs, String[] outputs, Map<String, Object> attributes) {
      return node;
    }

    @Override
    public String getOpName() {
      return node.getOpType();
    }

    @Override
    public int getNumInputs() {
      return 1;
    }

    @Override
    public int getNumOptionalInputs() {
      return 0;
    }

    @Override
    public int getNumOutputs() {
      return node.getOutputCount();
    }

    @Override
    public Map<String, ONNXAttribute> getAttributes() {
      return Map.of();
    }

    @Override
    public Set<String> getMandatoryAttributeNames() {
      return Set.of();
    }

    @Override
    public int getOpVersion() {
      return ONNXOperators.IDENTITY.getOpVersion();
    }

    @Override
    public String getOpDomain() {
      return ONNXOperators.IDENTITY.getOpDomain();
    }
  }
}
