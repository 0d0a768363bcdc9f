package dev.thinning.tribuo;

import static dev.thinning.tribuo.Fixtures.dataset;
import static dev.thinning.tribuo.Fixtures.example;
import static dev.thinning.tribuo.Fixtures.facts;
import static dev.thinning.tribuo.Fixtures.knn;
import static dev.thinning.tribuo.Fixtures.labels;
import static dev.thinning.tribuo.Fixtures.stripes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtSession;
import com.oracle.labs.mlrg.olcut.config.ConfigurationManager;
import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import dev.thinning.KnnModel;
import dev.thinning.Reducer;
import dev.thinning.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.ONNXExportable;
import org.tribuo.Prediction;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.ensemble.AdaBoostTrainer;
import org.tribuo.classification.ensemble.FullyWeightedVotingCombiner;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.hash.HashingTrainer;
import org.tribuo.hash.ModHashCodeHasher;
import org.tribuo.impl.ArrayExample;
import org.tribuo.interop.onnx.DenseTransformer;
import org.tribuo.interop.onnx.LabelTransformer;
import org.tribuo.interop.onnx.ONNXExternalModel;
import org.tribuo.transform.TransformTrainer;
import org.tribuo.transform.TransformationMap;
import org.tribuo.transform.transformations.MeanStdDevTransformation;

class KnnModelTrainerTest {
  private static final MutableDataset<Label> DATA = stripes(400, 3, 1);
  private static final MutableDataset<Label> FRESH = stripes(300, 3, 2);

  @TempDir Path directory;

  private static KnnModelTrainer trainer(String text) {
    return new KnnModelTrainer(Reducer.parse(text));
  }

  private static double accuracy(Model<Label> model, MutableDataset<Label> data) {
    return new LabelEvaluator().evaluate(model, data).accuracy();
  }

  private static KnnModel throughAFile(KnnModel model) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    model.save(file);
    return KnnModel.load(new ByteArrayInputStream(file.toByteArray()));
  }

  private static Object serialized(Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"exact(k=3,weights=distance)", "enn(k=3)+compress(keep=9)", "compress(bytes=500)"})
  void answersAreTheModelsAfterSavingAndAfterAReproduction(String text) throws Exception {
    KnnModelClassifier trained = trainer(text).withScaling("standard").train(DATA);
    KnnModel served = throughAFile(trained.knnModel());
    ConfigurationManager manager = new ConfigurationManager();
    manager.addConfiguration(
        ProvenanceUtil.extractConfiguration(
            Model.deserialize(trained.serialize()).getProvenance().getTrainerProvenance()));
    for (Model<?> model :
        List.of(
            trained.copy(),
            Model.deserialize(trained.serialize()),
            (Model<?>) serialized(trained),
            manager.lookupAll(KnnModelTrainer.class).get(0).train(DATA))) {
      for (Prediction<Label> found : model.castModel(Label.class).predict(FRESH)) {
        Map<String, Double> record = new HashMap<>(Map.of("f10", 0.0));
        found.getExample().forEach(feature -> record.put(feature.getName(), feature.getValue()));
        var expected = served.explain(served.encode(record));
        assertThat(found.getOutput().getLabel()).isEqualTo(expected.className());
        assertThat(
                served.classes().stream()
                    .mapToDouble(name -> found.getOutputScores().get(name).getScore())
                    .toArray())
            .isEqualTo(expected.probabilities());
      }
    }
    assertThat(facts(trained)).containsEntry("thinning-promise", served.promise());
    Prediction<Label> one = trained.predict(FRESH.getExample(0));
    assertThat(((Prediction<?>) serialized(one)).getOutputScores())
        .isEqualTo(one.getOutputScores())
        .hasSize(3);
  }

  @Test
  void exactAnswersAsTribuosOwnKnnOnImbalancedAndRepeatedRows() {
    List<Example<Label>> rows = new ArrayList<>(DATA.getData());
    IntStream.range(0, 4)
        .forEach(
            any ->
                DATA.getData().stream()
                    .filter(row -> row.getOutput().getLabel().equals("pear"))
                    .forEach(rows::add));
    MutableDataset<Label> skewed = dataset(rows);
    KnnModelClassifier model = trainer("exact(k=4)").train(skewed);
    Model<Label> full = knn(4).train(skewed);
    assertThat(model.knnModel().size()).isLessThan(rows.size());
    FRESH.forEach(
        query ->
            assertThat(model.predict(query).getOutput())
                .isEqualTo(full.predict(query).getOutput()));
  }

  @Test
  void theEvaluatorTakesItsProbabilities() {
    assertThat(
            new LabelEvaluator()
                .evaluate(trainer("compress(keep=6)").train(DATA), FRESH)
                .averageAUCROC(false))
        .isGreaterThan(0.95);
  }

  @Test
  void weightsCountForPrototypesAndAreOwnedUpToOtherwise() {
    MutableDataset<Label> weighted = stripes(400, 3, 1);
    weighted.forEach(row -> row.setWeight(row.getOutput().getLabel().equals("apple") ? 100 : 1));
    KnnModelTrainer trainer = trainer("compress(keep=6)");
    assertThat(labels(trainer.train(weighted), FRESH).stream().filter("apple"::equals).count())
        .isGreaterThan(
            labels(trainer.train(DATA), FRESH).stream().filter("apple"::equals).count() + 10);
    assertThat(facts(trainer("exact").train(weighted)).get("thinning-warnings"))
        .contains("weights are ignored");
  }

  @Test
  void itWorksInsideTribuosOwnTrainers() {
    KnnModelTrainer inner = trainer("compress(keep=6)");
    HashingTrainer<Label> hashing =
        new HashingTrainer<>(inner, new ModHashCodeHasher(100, "a long enough salt"));
    for (Trainer<Label> outer :
        List.<Trainer<Label>>of(
            new TransformTrainer<>(
                inner, new TransformationMap(List.of(new MeanStdDevTransformation()))),
            hashing,
            new BaggingTrainer<>(inner, new VotingCombiner(), 3, 1),
            new BaggingTrainer<>(trainer("exact(k=3)"), new VotingCombiner(), 3, 1),
            new AdaBoostTrainer(inner, 3, 1))) {
      Model<Label> model = outer.train(DATA);
      assertThat(accuracy(model, FRESH)).as("%s", outer).isGreaterThan(0.85);
      if (outer != hashing) {
        assertThat(labels(Model.deserialize(model.serialize()).castModel(Label.class), FRESH))
            .isEqualTo(labels(model, FRESH));
      }
    }
  }

  @Test
  void tribuosOwnLoaderReadsItsOnnxAloneAndInAnEnsemble() throws Exception {
    OrtEnvironment.getEnvironment().setTelemetry(false);
    Map<String, Integer> features = new HashMap<>();
    DATA.getFeatureIDMap()
        .forEach(
            info -> features.put(info.getName(), DATA.getFeatureIDMap().getID(info.getName())));
    Map<Label, Integer> outputs = new HashMap<>();
    DATA.getOutputIDInfo().forEach(pair -> outputs.put(pair.getB(), pair.getA()));
    KnnModelTrainer prototypes = trainer("compress(keep=6,project=2)").withScaling("minmax");
    for (Trainer<Label> trainer :
        List.<Trainer<Label>>of(
            prototypes,
            trainer("exact(k=3)"),
            new BaggingTrainer<>(prototypes, new FullyWeightedVotingCombiner(), 2, 1))) {
      Model<Label> model = trainer.train(DATA);
      Path file = directory.resolve("model.onnx");
      ((ONNXExportable) model).saveONNXModel("dev.thinning.test", 1, file);
      try (var loaded =
          ONNXExternalModel.createOnnxModel(
              new LabelFactory(),
              features,
              outputs,
              new DenseTransformer(),
              new LabelTransformer(),
              new OrtSession.SessionOptions(),
              file,
              "input")) {
        assertThat(loaded.getTribuoProvenance().orElseThrow().getTrainerProvenance())
            .isEqualTo(model.getProvenance().getTrainerProvenance());
        for (Prediction<Label> found : loaded.predict(FRESH)) {
          model
              .predict(found.getExample())
              .getOutputScores()
              .forEach(
                  (name, label) ->
                      assertThat(found.getOutputScores().get(name).getScore())
                          .isCloseTo(label.getScore(), within(1e-3)));
        }
      }
    }
  }

  private static MutableDataset<Label> documents(Texts texts) {
    return dataset(
        IntStream.range(0, texts.y().length)
            .<Example<Label>>mapToObj(
                row ->
                    new ArrayExample<>(
                        new Label("topic" + texts.y()[row]),
                        IntStream.of(texts.words()[row])
                            .mapToObj(word -> "w" + word)
                            .toArray(String[]::new),
                        texts.counts()[row]))
            .toList());
  }

  /** The dense table would take over 2 GB, which is more than the heap. */
  @Test
  void wordsStaySparse() {
    MutableDataset<Label> words = documents(Texts.of(10_000, 50_000, 3, 1));
    assertThat(
            accuracy(
                trainer("compress(keep=3)").train(words), documents(Texts.of(1000, 50_000, 3, 2))))
        .isGreaterThan(0.97);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer("cnn").train(words))
        .withMessageContaining("makes rows dense");
  }

  @Test
  void placesMayBeNamedWithTheLongitudeFirst() {
    MutableDataset<Label> places =
        dataset(
            List.of(
                example("east", "a_lon b_lat", 179, 10), example("west", "a_lon b_lat", 100, 10)));
    Model<Label> model = trainer("exact(metric=haversine)").train(places);
    assertThat(model.predict(example("?", "a_lon b_lat", -170, 10)).getOutput().getLabel())
        .isEqualTo("east");
  }

  @Test
  void whatCannotWorkIsRefusedWithItsCause() {
    Model<Label> model = trainer("exact").train(DATA);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(example("pear", "other", 1)))
        .withMessageContaining("No features");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(example("pear", "f2", Double.NaN)))
        .withMessageContaining("'f2'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer("exact").withScaling("robust"))
        .withMessageContaining("'robust'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer("exact(metric=haversine)").withScaling("minmax"))
        .withMessageContaining("degrees");
  }
}
