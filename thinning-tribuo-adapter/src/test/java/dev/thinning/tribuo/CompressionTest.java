package dev.thinning.tribuo;

import static dev.thinning.tribuo.Fixtures.facts;
import static dev.thinning.tribuo.Fixtures.knn;
import static dev.thinning.tribuo.Fixtures.labels;
import static dev.thinning.tribuo.Fixtures.stripes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.oracle.labs.mlrg.olcut.config.ConfigurationManager;
import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.Metric;
import dev.thinning.Thinners;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.hash.HashCodeHasher;
import org.tribuo.hash.Hasher;
import org.tribuo.hash.HashingTrainer;
import org.tribuo.hash.ModHashCodeHasher;

class CompressionTest {
  private static final Compressor TWELVE = Compressor.to(Goal.rows(12));

  private final MutableDataset<Label> data = stripes(600, 3, 1);
  private final MutableDataset<Label> fresh = stripes(1000, 3, 2);

  private double accuracy(Model<Label> model) {
    return new LabelEvaluator().evaluate(model, fresh).accuracy();
  }

  @Test
  void prototypesAreAsAccurateAndAreSavedWithTheirProvenance() {
    Model<Label> model = new ThinningTrainer(knn(1), TWELVE.withTrial(true)).train(data);
    Model<Label> loaded = Model.deserialize(model.serialize()).castModel(Label.class);
    assertThat(accuracy(loaded))
        .isEqualTo(accuracy(model))
        .isGreaterThan(accuracy(knn(1).train(data)));
    assertThat(facts(model))
        .containsEntry(ThinningTrainer.KEPT_ROWS, "12")
        .containsEntry("thinning-guarantee", "NONE");
    assertThat(facts(model).get("thinning-promise")).contains("not the answers", "held-out rows");
    ConfigurationManager manager = new ConfigurationManager();
    manager.addConfiguration(
        ProvenanceUtil.extractConfiguration(loaded.getProvenance().getTrainerProvenance()));
    assertThat(labels(manager.lookupAll(ThinningTrainer.class).get(0).train(data), fresh))
        .isEqualTo(labels(model, fresh));
    assertThat(labels(knn(1).train(TribuoThinning.compress(data, TWELVE)), fresh))
        .isEqualTo(labels(model, fresh));
  }

  @Test
  void aChainThatEndsInACompressorIsReproducedFromItsProvenance() {
    Model<Label> model = new ThinningTrainer(knn(1), Thinners.enn(3).then(TWELVE)).train(data);
    assertThat(facts(model)).containsEntry(ThinningTrainer.KEPT_ROWS, "12");
    ConfigurationManager manager = new ConfigurationManager();
    manager.addConfiguration(
        ProvenanceUtil.extractConfiguration(model.getProvenance().getTrainerProvenance()));
    ThinningTrainer again = manager.lookupAll(ThinningTrainer.class).get(0);
    assertThat(again.toString()).contains("enn(k=3)+compress");
    assertThat(labels(again.train(data), fresh)).isEqualTo(labels(model, fresh));
  }

  @Test
  void onlyAOneNearestNeighbourWithTheSameDistanceIsTaken() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ThinningTrainer(knn(3), TWELVE))
        .withMessageContaining("k=1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ThinningTrainer(knn(1), TWELVE.withMetric(Metric.COSINE)))
        .withMessageContaining("CosineDistance");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ThinningTrainer(knn(1), TWELVE).withQueries(fresh))
        .withMessageContaining("approx");
  }

  private static MutableDataset<Label> documents(int count, long seed) {
    Random random = new Random(seed);
    List<Example<Label>> examples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int topic = i % 4;
      String words =
          IntStream.range(0, 300)
              .filter(word -> random.nextInt(word % 4 == topic ? 4 : 100) == 0)
              .mapToObj(word -> "w" + word)
              .collect(Collectors.joining(" "));
      double[] ones = new double[words.split(" ").length];
      Arrays.fill(ones, 1);
      examples.add(Fixtures.example(Fixtures.LABELS.get(topic), words, ones));
    }
    return Fixtures.dataset(examples);
  }

  @Test
  void hashedFeaturesKeepTheirAccuracy() {
    for (Hasher hasher :
        List.of(new ModHashCodeHasher(100, "abcdefghijkl"), new HashCodeHasher("abcdefghijkl"))) {
      for (ThinningTrainer trainer :
          List.of(
              new ThinningTrainer(knn(1), TWELVE),
              new ThinningTrainer(knn(1), Thinners.approx(1, Goal.share(0.5))))) {
        Model<Label> model = new HashingTrainer<>(trainer, hasher).train(documents(200, 1));
        assertThat(new LabelEvaluator().evaluate(model, documents(100, 2)).accuracy())
            .as("%s, %s", hasher, trainer)
            .isGreaterThan(0.9);
      }
    }
  }

  @Test
  void aMapIsRefusedSinceTribuoNeedsRows() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new ThinningTrainer(knn(1), TWELVE.withProjection(2)).train(documents(20, 1)))
        .withMessageContaining("no rows");
  }
}
