package dev.thinning.tribuo;

import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.labs.mlrg.olcut.config.ConfigurationManager;
import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tribuo.Model;
import org.tribuo.classification.Label;

/** The file was saved from the rows 1 to 40, labelled "low" up to 20 and else "high". */
class ReleasedModelTest {
  @Test
  void aModelOfTheFirstReleasePredictsAndRebuildsItsTrainer() throws IOException {
    Model<Label> model =
        Model.deserializeFromFile(Path.of("src/test/resources/released/model-1.tribuo"))
            .castModel(Label.class);
    assertThat(model.predict(Fixtures.example("low", "x", 20.4)).getOutput().getLabel())
        .isEqualTo("low");
    assertThat(model.predict(Fixtures.example("low", "x", 20.6)).getOutput().getLabel())
        .isEqualTo("high");
    assertThat(model.getProvenance().getInstanceProvenance().getMap().get("thinning-kept-rows"))
        .hasToString("6");

    try (ConfigurationManager manager = new ConfigurationManager()) {
      manager.addConfiguration(
          ProvenanceUtil.extractConfiguration(model.getProvenance().getTrainerProvenance()));
      assertThat(
              manager
                  .lookupAll(ThinningTrainer.class)
                  .get(0)
                  .getProvenance()
                  .getConfiguredParameters()
                  .get("thinner"))
          .hasToString("exact(k=3)");
    }
  }

  @Test
  void aClassifierOfTheThirdReleasePredictsAndRebuildsItsTrainer() throws IOException {
    var model =
        (KnnModelClassifier)
            Model.deserializeFromFile(Path.of("src/test/resources/released/classifier-0.3.tribuo"));
    Label answer = model.predict(Fixtures.example("low", "x", 35)).getOutput();
    assertThat(answer.getLabel()).isEqualTo("high");
    assertThat(answer.getScore()).isGreaterThan(0.9);
    assertThat(model.knnModel().size()).isEqualTo(4);

    try (ConfigurationManager manager = new ConfigurationManager()) {
      manager.addConfiguration(
          ProvenanceUtil.extractConfiguration(model.getProvenance().getTrainerProvenance()));
      var settings =
          manager.lookupAll(KnnModelTrainer.class).get(0).getProvenance().getConfiguredParameters();
      assertThat(settings.get("reducer")).hasToString("compress(k=1,keep=4,seed=0)");
      assertThat(settings.get("scaling")).hasToString("standard");
    }
  }
}
