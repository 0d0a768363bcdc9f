package dev.thinning.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.Reducer;
import dev.thinning.ReferenceClassifier;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.io.Write;

class SmileCompressionTest {
  @TempDir private Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"compress(k=5,keep=12)", "compress(keep=12,metric=cosine)", "compress"})
  void theModelIsOneNearestPrototypeAndIsSaved(String text) throws Exception {
    Blobs blobs = new Blobs(12, 3, 1);
    Sample rows = blobs.draw(400);
    Sample fresh = blobs.draw(500);
    ThinnedClassifier model = SmileThinning.knn(Compressor.parse(text)).fit(rows.x(), rows.y());
    Compression result = model.compression();
    assertThat(result.size()).isLessThan(50);
    assertThat(model.predict(fresh.x()))
        .isEqualTo(
            ReferenceClassifier.of(result.prototypes(), 1, result.metric()).predict(fresh.x()));
    assertThat(Blobs.shareDifferent(model.predict(fresh.x()), fresh.y())).isLessThan(0.05);
    Write.object(model, directory.resolve("model"));
    ThinnedClassifier loaded = (ThinnedClassifier) SmileThinning.read(directory.resolve("model"));
    assertThat(loaded.predict(fresh.x())).isEqualTo(model.predict(fresh.x()));
    assertThat(loaded.compression()).hasToString(result.toString());
    assertThatThrownBy(loaded::thinning).hasMessageContaining("compression()");
  }

  @Test
  void aChainThatEndsInACompressorAnswersAsItsOwnModelAndIsSaved() throws Exception {
    Blobs blobs = new Blobs(12, 3, 1);
    Sample rows = blobs.draw(400);
    double[][] fresh = blobs.draw(500).x();
    Reducer chain = Reducer.parse("enn(k=3)+compress(keep=12)");
    Write.object(SmileThinning.knn(chain).fit(rows.x(), rows.y()), directory.resolve("model"));
    ThinnedClassifier loaded = (ThinnedClassifier) SmileThinning.read(directory.resolve("model"));
    assertThat(loaded.predict(fresh)).isEqualTo(chain.fit(rows.toSet()).predict(fresh));
    assertThat(loaded.toString()).startsWith(chain + " learned 12 prototypes from 400 rows");
  }

  @Test
  void aFrameWithCategoriesRepeatsAndARareClassIsLearned() throws Exception {
    DataFrame data =
        Arff.frame(
            "x numeric; colour {red,blue}; kind {common,rare}",
            IntStream.range(0, 200)
                .mapToObj(i -> i % 4 + (i % 25 == 0 ? ",red,rare" : ",blue,common"))
                .toList());
    ThinnedFrameClassifier model =
        SmileThinning.knn(Compressor.to(Goal.rows(4))).fit(Formula.lhs("kind"), data);
    assertThat(model.predict(data))
        .isEqualTo(IntStream.range(0, 200).map(i -> i % 25 == 0 ? 1 : 0).toArray());
    assertThat(model.compression().prototypes().dimension()).isEqualTo(3);
  }

  @Test
  void aMapIsRefusedSinceSmileNeedsRows() {
    assertThatThrownBy(
            () ->
                SmileThinning.knn(Compressor.to(Goal.bytes(1024)))
                    .fit(new double[][] {{0}, {1}}, new int[] {0, 1}))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no rows");
  }
}
