package dev.thinning.tribuo;

import ai.onnx.proto.OnnxMl;
import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.oracle.labs.mlrg.olcut.util.Pair;
import dev.thinning.KnnModel;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tribuo.Example;
import org.tribuo.Excuse;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Model;
import org.tribuo.ONNXExportable;
import org.tribuo.Prediction;
import org.tribuo.classification.Label;
import org.tribuo.impl.ModelDataCarrier;
import org.tribuo.protos.core.ModelDataProto;
import org.tribuo.protos.core.ModelProto;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.util.onnx.ONNXContext;
import org.tribuo.util.onnx.ONNXNode;
import org.tribuo.util.onnx.ONNXRef;

/**
 * A {@link KnnModel} as one of Tribuo's models, from a {@link KnnModelTrainer}. Its labels are
 * Tribuo's ids, and every prediction has a probability for each. Loading a saved one needs this
 * adapter on the class path.
 */
public final class KnnModelClassifier extends Model<Label> implements ONNXExportable {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 0;

  /** The saved message has two fields of bytes: Tribuo's own data, and the model's file. */
  private static final String MESSAGE = "type.googleapis.com/dev.thinning.KnnModelProto";

  private static final int CARRIER_FIELD = 1;
  private static final int FILE_FIELD = 2;

  private final KnnModel model;

  KnnModelClassifier(
      String name,
      ModelProvenance provenance,
      ImmutableFeatureMap features,
      ImmutableOutputInfo<Label> labels,
      KnnModel model) {
    super(name, provenance, features, labels, true);
    this.model = model;
  }

  /**
   * Returns the classifier itself, which can be saved and served with the core alone. It takes the
   * features by name, or as an array in the order of Tribuo's ids. It knows nothing of a {@code
   * TransformTrainer} or a {@code HashingTrainer} around it.
   */
  public KnnModel knnModel() {
    return model;
  }

  /**
   * Returns all that the model says of an example, with its neighbours and its novelty.
   *
   * @throws IllegalArgumentException if it has none of the model's features, or one is not finite
   */
  public dev.thinning.Prediction explain(Example<Label> example) {
    return explain(example, Examples.knownFeatures(example, featureIDMap));
  }

  private dev.thinning.Prediction explain(Example<Label> example, int knownFeatures) {
    if (knownFeatures == 0) {
      throw new IllegalArgumentException("No features found in Example " + example);
    }
    if (!SparseFeatures.repays(example.size(), 1, featureIDMap.size())) {
      return model.explain(Examples.toVector(example, featureIDMap, "the query"));
    }
    SparseRow row = Examples.toSparse(example, featureIDMap, "the query");
    return model.explain(row.places(), row.values());
  }

  @Override
  public Prediction<Label> predict(Example<Label> example) {
    int knownFeatures = Examples.knownFeatures(example, featureIDMap);
    dev.thinning.Prediction answer = explain(example, knownFeatures);
    Scores scores = new Scores(outputIDInfo, answer.probabilities());
    return new Prediction<>(scores.of(answer.label()), scores, knownFeatures, example, true);
  }

  @Override
  public Map<String, List<Pair<String, Double>>> getTopFeatures(int count) {
    return Map.of();
  }

  @Override
  public Optional<Excuse<Label>> getExcuse(Example<Label> example) {
    return Optional.empty();
  }

  @Override
  protected KnnModelClassifier copy(String newName, ModelProvenance newProvenance) {
    return new KnnModelClassifier(newName, newProvenance, featureIDMap, outputIDInfo, model);
  }

  /** Throws an {@link IllegalStateException} if the metric is one of your own. */
  @Override
  public ModelProto serialize() {
    ByteString.Output file = ByteString.newOutput();
    try {
      model.save(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    UnknownFieldSet fields =
        UnknownFieldSet.newBuilder()
            .mergeLengthDelimitedField(
                CARRIER_FIELD, createDataCarrier().serialize().toByteString())
            .mergeLengthDelimitedField(FILE_FIELD, file.toByteString())
            .build();
    return ModelProto.newBuilder()
        .setVersion(VERSION)
        .setClassName(getClass().getName())
        .setSerializedData(Any.newBuilder().setTypeUrl(MESSAGE).setValue(fields.toByteString()))
        .build();
  }

  /** Tribuo calls this to load a model. */
  @SuppressWarnings("unchecked")
  public static KnnModelClassifier deserializeFromProto(int version, String className, Any message)
      throws IOException {
    if (version != VERSION) {
      throw new IllegalArgumentException(
          className + " is of version " + version + ", from a later release");
    }
    UnknownFieldSet fields = UnknownFieldSet.parseFrom(message.getValue());
    ModelDataCarrier<?> data =
        ModelDataCarrier.deserialize(ModelDataProto.parseFrom(field(fields, CARRIER_FIELD)));
    return new KnnModelClassifier(
        data.name(),
        data.provenance(),
        data.featureDomain(),
        (ImmutableOutputInfo<Label>) data.outputDomain(),
        KnnModel.load(field(fields, FILE_FIELD).newInput()));
  }

  private static ByteString field(UnknownFieldSet fields, int number) throws IOException {
    return fields.getField(number).getLengthDelimitedList().stream()
        .findFirst()
        .orElseThrow(
            () -> new InvalidProtocolBufferException("The saved model lacks its field " + number));
  }

  /**
   * Its {@code input} is floats in the order of the feature ids, and its {@code output} the
   * probabilities.
   */
  @Override
  public OnnxMl.ModelProto exportONNXModel(String domain, long modelVersion) {
    ONNXContext context = new ONNXContext();
    context.setName("KnnModel");
    writeONNXGraph(context.floatInput(featureIDMap.size()))
        .assignTo(context.floatOutput(outputIDInfo.size()));
    return ONNXExportable.buildModel(context, domain, modelVersion, this);
  }

  @Override
  public ONNXNode writeONNXGraph(ONNXRef<?> input) {
    return OnnxSplice.probabilities(model, input);
  }
}
