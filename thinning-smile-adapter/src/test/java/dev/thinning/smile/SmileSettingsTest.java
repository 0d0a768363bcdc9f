package dev.thinning.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.Guarantee;
import dev.thinning.Metric;
import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class SmileSettingsTest {
  private final Blobs blobs = new Blobs(2, 3, 1);
  private final Sample rows = blobs.draw(400);

  private ThinnedClassifier fit(ThinningTrainer trainer, Map<String, Object> settings) {
    Properties properties = new Properties();
    properties.putAll(settings);
    return trainer.fit(rows.x(), rows.y(), properties);
  }

  @Test
  void propertiesReplaceTheSettingsOfEveryStepThatHasThem() {
    Thinner chain = Thinners.parse("enn(k=3)+approx(tolerance=5%,classAgreement=50%)");
    assertThat(fit(SmileThinning.knn(chain), Map.of("k", 5, "keep", "20")).thinning().method())
        .isEqualTo("enn(k=5)+approx(k=5,keep=20,seed=0)");
    assertThat(
            fit(SmileThinning.knn(Compressor.parse("compress")), Map.of("keep", "6"))
                .compression()
                .size())
        .isEqualTo(6);
  }

  @Test
  void queriesAndAMetricOfYourOwnOutlastThem() {
    Metric own = (a, b) -> Math.abs(a[0] - b[0]);
    Thinner bounded =
        Thinners.approx(1, Goal.rows(9)).withQueries(blobs.draw(400).x()).withMetric(own);
    ThinnedClassifier model =
        fit(SmileThinning.knn(bounded), Map.of("tolerance", "30%", "classAgreement", "0%"));
    assertThat(model.thinning().guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(model.thinning().metric()).isSameAs(own);
  }

  @Test
  void otherKeysAreRefused() {
    for (String key : new String[] {"smile.knn.k", "keep", "seed", "maxLoss"}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> fit(SmileThinning.knn(Thinners.exact(1)), Map.of(key, "3")))
          .withMessageContaining("no setting '" + key + "'");
    }
  }

  @Test
  void exactWarnsOfTiesAmongIdenticalRowsAsApproxDoes() {
    Sample tied = blobs.draw(2000).map(Math::rint);
    for (Thinner thinner : new Thinner[] {Thinners.exact(5), Thinners.approx(5, Goal.rows(50))}) {
      assertThat(SmileThinning.knn(thinner).fit(tied.x(), tied.y()).thinning().warnings())
          .anyMatch(warning -> warning.startsWith("identical rows have different labels"));
    }
    assertThat(SmileThinning.knn(Thinners.exact(5)).fit(rows.x(), rows.y()).thinning().warnings())
        .isEmpty();
  }
}
