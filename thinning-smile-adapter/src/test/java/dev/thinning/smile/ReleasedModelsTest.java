package dev.thinning.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.Guarantee;
import dev.thinning.Metric;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import smile.data.DataFrame;

/** The files were saved with Smile 3.1.1, from the rows 0 to 39, labelled 3 below 20 and else 7. */
class ReleasedModelsTest {
  @Test
  void modelsOfTheFirstReleaseOpenWhole() throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(getClass().getResourceAsStream("/released/models-1.ser"))) {
      ThinnedClassifier exact = (ThinnedClassifier) in.readObject();
      assertThat(exact.predict(new double[][] {{-5}, {19.4}, {19.6}})).containsExactly(3, 3, 7);
      assertThat(exact.thinning().rows()).containsExactly(17, 18, 19, 20, 21, 22);
      assertThat(exact.thinning().guarantee()).isEqualTo(Guarantee.EXACT);
      assertThat(exact.thinning().classCountsBefore()).containsEntry(7, 20);

      ThinnedClassifier approx = (ThinnedClassifier) in.readObject();
      assertThat(approx.predict(new double[][] {{0}, {39}})).containsExactly(3, 7);
      assertThat(approx.thinning().metric()).isEqualTo(Metric.MANHATTAN);
      assertThat(approx.thinning().curve().orElseThrow().agreement(40)).isEqualTo(1);

      ThinnedFrameClassifier frames = (ThinnedFrameClassifier) in.readObject();
      assertThat(frames.predict(DataFrame.of(new double[][] {{19.6}}, "x").get(0))).isEqualTo(7);
      assertThat(frames.thinning().lowerBound()).hasValue(2);

      DataFrame wider = DataFrame.of(new double[][] {{0, 30}, {30, 0}}, "other", "x");
      assertThat(frames.predict(wider)).containsExactly(7, 3);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> frames.predict(DataFrame.of(new double[][] {{30}}, "other")))
          .withMessageContaining("no column 'x'");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> approx.predict(new double[] {Double.NaN}))
          .withMessageContaining("NaN");
    }
  }

  @Test
  void modelsOfTheSecondReleaseOpenWhole() throws Exception {
    try (var in =
        new ObjectInputStream(getClass().getResourceAsStream("/released/models-0.2.ser"))) {
      ThinnedClassifier learned = (ThinnedClassifier) in.readObject();
      assertThat(learned.predict(new double[][] {{5}, {35}})).containsExactly(3, 7);
      assertThat(learned.compression().method())
          .isEqualTo("compress(k=1,keep=4,seed=0,trial=true)");
      assertThat(learned.compression().prototypes().size()).isEqualTo(4);
      assertThat(learned.compression().trial().orElseThrow().heldOutRows()).isEqualTo(40);

      // Row i lay at the latitude i mod 2 and the longitude 9i.
      ThinnedClassifier places = (ThinnedClassifier) in.readObject();
      assertThat(places.predict(new double[][] {{5, 170}, {5, -170}})).containsExactly(3, 7);
      assertThat(places.thinning().metric()).isEqualTo(Metric.HAVERSINE);
      assertThat(places.thinning().guarantee()).isEqualTo(Guarantee.EXACT);

      // The frame also had the column "side", which was "left" below 20 and else "right".
      ThinnedFrameClassifier frames = (ThinnedFrameClassifier) in.readObject();
      DataFrame queries =
          Arff.frame("side {right,left}; x numeric", List.of("right,19.5", "left,19.5"));
      assertThat(frames.predict(queries)).containsExactly(7, 3);
      assertThat(frames.thinning().classCountsAfter()).containsEntry(3, 20).containsEntry(7, 5);
      assertThat(frames.thinning().classAgreement()).containsOnlyKeys(3, 7);
    }
  }

  @Test
  void modelsOfTheThirdReleaseOpenWhole() throws Exception {
    try (var in =
        new ObjectInputStream(getClass().getResourceAsStream("/released/models-0.3.ser"))) {
      KnnModelClassifier learned = (KnnModelClassifier) in.readObject();
      double[] posteriori = new double[2];
      assertThat(learned.predict(new double[] {35}, posteriori)).isEqualTo(7);
      assertThat(posteriori[1]).isCloseTo(0.895223, within(1e-6));
      assertThat(learned.knnModel().method()).isEqualTo("compress(k=1,keep=4,seed=0)");

      // The frame had "side" too, and the labels "low" and "high" in that order. Gaps are filled.
      KnnModelFrameClassifier frames = (KnnModelFrameClassifier) in.readObject();
      DataFrame queries =
          Arff.frame("x numeric; side {right,left}", List.of("19.5,right", "19.5,left", "?,right"));
      assertThat(frames.predict(queries)).containsExactly(1, 0, 1);
      assertThat(frames.knnModel().guarantee()).isEqualTo(Guarantee.EXACT);

      ThinnedClassifier hosted = (ThinnedClassifier) in.readObject();
      assertThat(hosted.predict(new double[][] {{5}, {35}})).containsExactly(3, 7);
      assertThat(hosted.compression().method())
          .contains("nearBest=1%", "classWeights=3:2", "inRange=true");
      assertThat(hosted.compression().confidence().orElseThrow().heldOutRows()).isEqualTo(40);
      assertThat(hosted.compression().peers()).isPresent();
    }
  }
}
