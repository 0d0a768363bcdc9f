package dev.thinning.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.google.gson.Gson;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.Weights;
import dev.thinning.compression.Shape;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ONNX Runtime runs each kind of model. */
class OnnxTest {
  private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

  @BeforeAll
  static void keepQuiet() throws OrtException {
    RUNTIME.setTelemetry(false);
  }

  private static double[][] run(Specimen specimen, double[][] queries) throws OrtException {
    KnnModel model = specimen.model();
    double[] flat = Stream.of(queries).flatMapToDouble(DoubleStream::of).toArray();
    float[] narrow = new float[flat.length];
    IntStream.range(0, flat.length).forEach(i -> narrow[i] = (float) flat[i]);
    long[] shape = {queries.length, model.dimension()};
    try (OrtSession session = RUNTIME.createSession(Export.of(model).toOnnx());
        OnnxTensor input =
            specimen.inDoubles()
                ? OnnxTensor.createTensor(RUNTIME, DoubleBuffer.wrap(flat), shape)
                : OnnxTensor.createTensor(RUNTIME, FloatBuffer.wrap(narrow), shape);
        OrtSession.Result result = session.run(Map.of("features", input))) {
      assertThat(session.getOutputNames())
          .containsExactlyElementsOf(
              List.of("label", "probabilities", "novelty").subList(0, model.hasNovelty() ? 3 : 2));
      double[][] answers = new double[queries.length][];
      for (int i = 0; i < answers.length; i++) {
        DoubleStream.Builder line = DoubleStream.builder();
        for (int output = 0; output < result.size(); output++) {
          Object part = Array.get(result.get(output).getValue(), i);
          if (part instanceof Number number) {
            line.add(number.doubleValue());
          } else {
            IntStream.range(0, Array.getLength(part))
                .forEach(c -> line.add(Array.getDouble(part, c)));
          }
        }
        answers[i] = line.build().toArray();
      }
      return answers;
    }
  }

  @ParameterizedTest
  @MethodSource("dev.thinning.export.Specimen#all")
  void itAnswersAsTheModelDoes(Specimen specimen) throws OrtException {
    specimen.check(run(specimen, specimen.queries()));
    specimen.checkRefusals(run(specimen, specimen.refused()));
    assertThat(run(specimen, new double[0][])).isEmpty();
    assertThat(run(specimen, new double[][] {specimen.queries()[1]})[0][0])
        .isEqualTo(specimen.model().predict(specimen.queries()[1]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "exact(k=4)", "exact(k=2,weights=distance)"})
  void tiesGoTheModelsWay(String method) throws OrtException {
    Specimen grid = Specimen.onAGrid(method);
    grid.check(run(grid, grid.queries()));
  }

  private static ModelProto fileOf(String specimen) throws IOException {
    return ModelProto.parseFrom(Export.of(Specimen.named(specimen).model()).toOnnx());
  }

  @Test
  void bytesStayBytesAndAnExactPromiseGetsDoubles() throws IOException {
    ModelProto small = fileOf("bytes=1k");
    assertThat(small.getOpsetImportList())
        .singleElement()
        .satisfies(set -> assertThat(set.getDomain()).isEmpty());
    assertThat(
            small.getGraph().getInitializerList().stream()
                .filter(array -> array.getName().matches("map|rows")))
        .hasSize(2)
        .allSatisfy(
            array ->
                assertThat(array.getDataType())
                    .isIn(TensorProto.DataType.INT8_VALUE, TensorProto.DataType.UINT8_VALUE));
    assertThat(Specimen.all().stream().filter(Specimen::inDoubles).map(Specimen::name))
        .contains(
            "exact",
            "boundary(k=3)",
            "far from zero",
            "two far clusters",
            "two dates",
            "short vectors")
        .doesNotContain("approx(k=3,keep=60)", "keep=8", "table", "globe in floats");
    assertThat(Internals.partsOf(Specimen.named("four bits").model()).coding().shape())
        .isEqualTo(new Shape(3, 4, 4));
  }

  @Test
  void theNamesAndTheCaveatAreInTheMetadata() throws IOException {
    Map<String, String> facts = new HashMap<>();
    fileOf("table")
        .getMetadataPropsList()
        .forEach(entry -> facts.put(entry.getKey(), entry.getValue()));
    assertThat(new Gson().fromJson(facts.get("classes"), String[].class))
        .containsExactlyInAnyOrderElementsOf(Specimen.NASTY);
    assertThat(new Gson().fromJson(facts.get("features"), String[].class))
        .contains("*/ \\", "??/=red");
    assertThat(facts.get("rounding")).contains("floats", "another answer");
  }

  @Test
  void whatCannotBeExportedIsRefused() {
    double[][] x = {{0}, {1e-200}, {2e-200}};
    ReferenceSet data = ReferenceSet.of(x, new int[] {0, 1, 0});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Export.of(Thinners.exact(1).fit(data)))
        .withMessageContaining("too small");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Export.of(KnnModel.of(data, 1, (a, b) -> Math.abs(a[0] - b[0]), Weights.UNIFORM)))
        .withMessageContaining("metric of your own");
  }
}
