package dev.thinning.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.Goal;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.Thinners;
import dev.thinning.testing.Sample;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smile.classification.Classifier;
import smile.classification.KNN;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.io.Write;
import smile.validation.CrossValidation;

class SmileModelTrainerTest {
  private static final Sample ROWS = stripes(500, 2, 1);
  private static final Sample FRESH = stripes(500, 2, 2);
  private static final Formula KIND = Formula.lhs("kind");

  @TempDir Path directory;

  /**
   * The first class is the largest, the classes overlap, and every fifth row repeats the one
   * before.
   */
  private static Sample stripes(int size, int classes, long seed) {
    Random random = new Random(seed);
    Sample sample = new Sample(new double[size][], new int[size]);
    for (int row = 0; row < size; row++) {
      int label = Math.max(0, random.nextInt(-2, classes));
      sample.y()[row] = row % 5 == 4 ? sample.y()[row - 1] : label;
      sample.x()[row] =
          row % 5 == 4
              ? sample.x()[row - 1].clone()
              : new double[] {4 * label + random.nextGaussian(), random.nextGaussian()};
    }
    return sample;
  }

  private static KnnModelTrainer trainer(String text) {
    return new KnnModelTrainer(Reducer.parse(text));
  }

  private Object savedAndLoaded(Serializable model) throws Exception {
    Write.object(model, directory.resolve("model"));
    return SmileThinning.read(directory.resolve("model"));
  }

  private KnnModel served(KnnModel model) throws Exception {
    model.save(directory.resolve("model.safetensors"));
    return KnnModel.load(directory.resolve("model.safetensors"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exact",
        "exact(k=3,weights=distance)",
        "enn(k=3)+compress(keep=6)",
        "compress(bytes=500)"
      })
  void answersAreTheModelsAfterSaving(String text) throws Exception {
    KnnModelClassifier trained =
        trainer(text)
            .withScaling("minmax")
            .fit(ROWS.x(), IntStream.of(ROWS.y()).map(label -> 8 * label - 1).toArray());
    KnnModel served = served(trained.knnModel());
    KnnModelClassifier loaded = (KnnModelClassifier) savedAndLoaded(trained);
    assertThat(loaded.classes()).containsExactly(-1, 7);
    assertThat(Versions.isSoft(loaded)).isTrue();
    double[][] posteriori = new double[FRESH.size()][2];
    assertThat(loaded.predict(FRESH.x(), posteriori))
        .isEqualTo(served.predict(FRESH.x()))
        .isEqualTo(loaded.predict(FRESH.x()));
    assertThat(posteriori)
        .isDeepEqualTo(Stream.of(FRESH.x()).map(served::probabilities).toArray(double[][]::new));
    assertThat(List.of(FRESH.x()))
        .allMatch(query -> (loaded.score(query) > 0) == (served.predict(query) == 7));
  }

  @Test
  void exactAnswersAsSmilesOwnKnn() {
    assertThat(trainer("exact(k=4)").fit(ROWS.x(), ROWS.y()).predict(FRESH.x()))
        .isEqualTo(KNN.fit(ROWS.x(), ROWS.y(), 4).predict(FRESH.x()));
  }

  @Test
  void crossValidationGivesAFiniteLogLoss() {
    Object mean =
        SmileFields.get(
            CrossValidation.classification(3, ROWS.x(), ROWS.y(), trainer("compress(keep=4)")),
            "avg");
    assertThat(SmileFields.<Double>get(mean, "logloss")).isLessThan(0.2);
    assertThat(SmileFields.<Double>get(mean, "auc")).isGreaterThan(0.98);
  }

  @Test
  void propertiesChangeTheSizeAndTheScaler() {
    Properties params = new Properties();
    params.putAll(Map.of("keep", 5, "scaling", "standard", "project", "1"));
    assertThat(trainer("compress").fit(ROWS.x(), ROWS.y(), params).toString())
        .contains("5 prototypes", "standard scaling", "1 axis");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer("exact").fit(ROWS.x(), ROWS.y(), params))
        .withMessageContaining("'keep'");
  }

  @Test
  void anUpdateAddsAClassToPrototypesAlone() {
    Sample more = stripes(300, 3, 3);
    Classifier<double[]> model =
        trainer("compress(keep=4)").withScaling("standard").fit(ROWS.x(), ROWS.y());
    model.update(more.x(), more.y());
    assertThat(model.classes()).containsExactly(0, 1, 2);
    assertThat(stripes(500, 3, 4).accuracyOf(((KnnModelClassifier) model).knnModel()))
        .isGreaterThan(0.95);
    KnnModelClassifier kept = trainer("exact").fit(ROWS.x(), ROWS.y());
    assertThat(kept.isOnline()).isFalse();
    assertThatExceptionOfType(UnsupportedOperationException.class)
        .isThrownBy(() -> kept.update(new double[2], 0));
  }

  /** A missing colour tells the class, whose levels are named like each other's codes. */
  private static DataFrame gappy(Sample sample) throws Exception {
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < sample.size(); row++) {
      int label = sample.y()[row];
      rows.add(
          (row % 9 == 0 ? "?" : 1000 * sample.x()[row][0])
              + ","
              + (label == 1 ? "?" : row % 2 == 0 ? "red" : "blue")
              + ","
              + (1 - label));
    }
    return Arff.frame("size numeric; colour {red,blue}; kind {1,0}", rows);
  }

  @Test
  void aFrameWithGapsGivesAModelThatTakesRecords() throws Exception {
    KnnModelTrainer trainer = trainer("compress(keep=6)").withScaling("standard");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer.fit(KIND, gappy(ROWS)))
        .withMessageContaining("'size' is missing");
    KnnModelFrameClassifier model =
        (KnnModelFrameClassifier) savedAndLoaded(trainer.withFilledGaps().fit(KIND, gappy(ROWS)));
    assertThat(model.predict(gappy(FRESH))).isEqualTo(FRESH.y());
    Map<String, Object> record = new HashMap<>(Map.of("size", 1000 * FRESH.x()[1][0]));
    record.put("colour", FRESH.y()[1] == 1 ? null : "blue");
    KnnModel served = served(model.knnModel());
    List<Tuple> tuples = Versions.rows(gappy(FRESH));
    assertThat(served.probabilities(served.encode(record)))
        .isEqualTo(model.explain(tuples.get(1)).probabilities());
    model.update(tuples.toArray(Tuple[]::new), FRESH.y());
    assertThat(model.knnModel().classes()).containsExactly("1", "0");
    assertThat(model.predict(gappy(ROWS))).isEqualTo(ROWS.y());
    Object mean =
        SmileFields.get(
            CrossValidation.classification(3, KIND, gappy(ROWS), trainer.withFilledGaps()::fit),
            "avg");
    assertThat(SmileFields.<Double>get(mean, "auc")).isGreaterThan(0.99);
  }

  @Test
  void queriesAreScaledLikeTheRows() {
    Sample wide = ROWS.map(value -> 1000 + 50 * value);
    Reducer bounded =
        Thinners.approx(1, Goal.tolerance(0.05))
            .withQueries(stripes(2000, 2, 5).map(value -> 1000 + 50 * value).x());
    assertThat(
            new KnnModelTrainer(bounded)
                .withScaling("standard")
                .fit(wide.x(), wide.y())
                .knnModel()
                .promise())
        .startsWith("With 95% confidence");
  }

  @Test
  void aMetricOfYourOwnIsSerializedToo() throws Exception {
    Reducer first = Thinners.cnn(1).withMetric(new AlongTheFirst());
    KnnModelClassifier model = new KnnModelTrainer(first).fit(ROWS.x(), ROWS.y());
    assertThat(((KnnModelClassifier) savedAndLoaded(model)).predict(FRESH.x()))
        .isEqualTo(model.predict(FRESH.x()));
  }

  private record AlongTheFirst() implements Metric {
    @Override
    public double distance(double[] a, double[] b) {
      return Math.abs(a[0] - b[0]);
    }
  }
}
