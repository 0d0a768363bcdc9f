package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Saved models and reports hold these texts. Add to them, and never change one. */
class ReleasedTextFormsTest {
  private static final Map<String, Thinner> FORMS =
      Map.ofEntries(
          Map.entry("exact(k=3)", Thinners.exact(3)),
          Map.entry("boundary(k=1)", Thinners.boundary(1)),
          Map.entry("gabriel(k=2)", Thinners.gabriel(2)),
          Map.entry("rng(k=1)", Thinners.rng(1)),
          Map.entry("cnn(k=1)", Thinners.cnn(1)),
          Map.entry("fcnn(k=3,metric=manhattan)", Thinners.fcnn(3).withMetric(Metric.MANHATTAN)),
          Map.entry("rss(k=1)", Thinners.rss(1)),
          Map.entry("enn(k=3,metric=cosine)", Thinners.enn(3).withMetric(Metric.COSINE)),
          Map.entry("renn(k=3)", Thinners.renn(3)),
          Map.entry("allknn(k=5)", Thinners.allknn(5)),
          Map.entry("tomek(k=1)", Thinners.tomek(1)),
          Map.entry("drop3(k=3)", Thinners.drop3(3)),
          Map.entry("random(k=1,keep=2.5%,seed=-7)", Thinners.random(1, Goal.share(0.025), -7)),
          Map.entry("approx(k=1,tolerance=1%,seed=0)", Thinners.approx(1, Goal.tolerance(0.01))),
          Map.entry(
              "approx(k=3,keep=300,minPerClass=5,seed=9,target=labels)",
              Thinners.approx(3, Goal.rows(300).withMinPerClass(5)).withSeed(9).aimedAtLabels()),
          Map.entry("enn(k=3)+exact(k=1)", Thinners.enn(3).then(Thinners.exact(1))));

  @Test
  void eachThinnerWritesItsReleasedTextAndReadsItBack() {
    FORMS.forEach(
        (text, thinner) -> {
          assertThat(thinner).hasToString(text);
          assertThat(Thinners.parse(text)).isEqualTo(thinner);
        });
  }

  @Test
  void soDoesEachThinnerOfTheSecondRelease() {
    Goal sizes =
        Goal.share(0.05).withClassSize("a", Goal.rows(300)).withClassSize("b c", Goal.share(0.1));
    Map.of(
            "exact(k=3,copies=first)",
            Thinners.exact(3, Copies.FIRST),
            "exact(k=5,metric=haversine,weights=distance)",
            Thinners.exact(5).withMetric(Metric.HAVERSINE).withWeights(Weights.DISTANCE),
            "boundary(k=1,metric=cosine)",
            Thinners.boundary(1).withMetric(Metric.COSINE),
            "random(k=1,keep=5%;a:300;b%20c:10%,protect=d;e,seed=0)",
            Thinners.random(1, sizes, 0).withProtected("e", "d"),
            "approx(k=3,tolerance=1%,minPerClass=1,classAgreement=95%,seed=0)",
            Thinners.approx(3, Goal.tolerance(0.01).withClassAgreement(0.95).withMinPerClass(1)),
            "enn(k=3,protect=7,metric=cosine)",
            Thinners.enn(3).withMetric(Metric.COSINE).withProtected("7"))
        .forEach(
            (text, thinner) -> {
              assertThat(thinner).hasToString(text);
              assertThat(Thinners.parse(text)).isEqualTo(thinner);
            });
  }

  @Test
  void soDoesEachCompressor() {
    Map.of(
            "compress(k=1,keep=2%,seed=0)",
            Compressor.to(Goal.share(0.02)),
            "compress(k=3,maxLoss=1%,classAgreement=80%,protect=a,seed=7,metric=cosine)",
            Compressor.to(Goal.maxLoss(0.01).withClassAgreement(0.8))
                .withK(3)
                .withProtected("a")
                .withSeed(7)
                .withMetric(Metric.COSINE),
            "compress(k=1,keep=50;a:5,minPerClass=2,seed=0,trial=true)",
            Compressor.to(Goal.rows(50).withClassSize("a", Goal.rows(5)).withMinPerClass(2))
                .withTrial(true))
        .forEach(
            (text, compressor) -> {
              assertThat(compressor).hasToString(text);
              assertThat(Compressor.parse(text)).isEqualTo(compressor);
            });
    assertThat(Compressor.parse("compress")).isEqualTo(Compressor.to(Goal.maxLoss(0.005)));
  }

  @Test
  void soDoesEachReducerOfTheThirdRelease() {
    Map.<String, Reducer>of(
            "exact(k=1,cover=2.5,metric=haversine)",
            Thinners.exact(1).withMetric(Metric.HAVERSINE).withCover(2.5),
            "compress(k=1,nearBest=0.5%,seed=0)",
            Compressor.to(Goal.nearBest(0.005)),
            "compress(k=1,bytes=16k,seed=0)",
            Compressor.to(Goal.bytes(16_384)),
            "compress(k=1,bytes=500,seed=0,project=4)",
            Compressor.to(Goal.bytes(500)).withProjection(4),
            "compress(k=1,keep=9,seed=0,project=auto)",
            Compressor.to(Goal.rows(9)).withAutoProjection(),
            "compress(k=1,keep=9,seed=0,inRange=true)",
            Compressor.to(Goal.rows(9)).withInRange(true),
            "compress(k=1,keep=9,seed=0,classWeights=balanced)",
            Compressor.to(Goal.rows(9)).withBalancedClasses(),
            "compress(k=1,keep=9,seed=0,classWeights=a:3;b:0.5)",
            Compressor.to(Goal.rows(9)).withClassWeights(Map.of("b", 0.5, "a", 3.0)),
            "enn(k=3)+compress(k=1,keep=9,seed=0)",
            Thinners.enn(3).then(Compressor.to(Goal.rows(9))))
        .forEach(
            (text, reducer) -> {
              assertThat(reducer).hasToString(text);
              assertThat(Reducer.parse(text)).isEqualTo(reducer);
            });
  }
}
