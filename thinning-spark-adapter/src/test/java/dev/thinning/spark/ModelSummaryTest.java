package dev.thinning.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.thinning.testing.Sample;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.feature.IndexToString;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelSummaryTest extends LocalSpark {
  private static final Sample LINE =
      new Sample(
          new double[][] {{0}, {1}, {2}, {3}, {4}, {5}, {6}, {7}},
          new int[] {0, 0, 0, 0, 1, 1, 1, 1});

  private static String summary(String thinner, Estimator<?> inner) {
    Dataset<Row> rows = frame(LINE).selectExpr("*", "features as other", "1 - label as flipped");
    return new ThinningEstimator().setThinner(thinner).setEstimator(inner).fit(rows).getSummary();
  }

  private static Pipeline pipeline(PipelineStage... stages) {
    return new Pipeline().setStages(stages);
  }

  static Stream<Arguments> forfeits() {
    NearestRow knn = new NearestRow(3);
    var filter = new SQLTransformer().setStatement("select * from __THIS__ where id != 3");
    return Stream.of(
        arguments(
            "exact(k=3)",
            new NearestRow(3).setFeaturesCol("other"),
            "from 'other', not 'features'"),
        arguments(
            "exact(k=3)", new NearestRow(3).setLabelCol("flipped"), "from 'flipped', not 'label'"),
        arguments("exact(k=3)", new NearestRow(3).with("weightCol", "id"), "weighs rows by 'id'"),
        arguments("exact(k=2)", knn, "has k=3 but the thinner has k=2"),
        arguments("exact(k=2)", pipeline(pipeline(knn)), "has k=3 but the thinner has k=2"),
        arguments("boundary(k=3)", new NearestRow(1), "has k=1 but the thinner has k=3"),
        arguments(
            "boundary(k=3)",
            new NearestRow(3).with("thresholds", new double[] {0.9, 0.1}),
            "has thresholds"),
        arguments("exact(k=3)", pipeline(filter, pipeline(knn)), "SQLTransformer may change"),
        arguments("exact(k=3)", pipeline(filter), "holds no classifier"),
        arguments("exact(k=3)", new NaiveBayes(), "NaiveBayes lacks a k-NN classifier's Params"),
        arguments("exact(k=3)", new KMeans().setMaxIter(1), "KMeans lacks a k-NN classifier's"),
        arguments(
            "exact(k=3)",
            new ThinningEstimator().setEstimator(new NearestRow(1)),
            "ThinningEstimator lacks"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("forfeits")
  void aModelThatForfeitsTheGuaranteeSaysWhy(String thinner, Estimator<?> inner, String reason) {
    assertThat(summary(thinner, inner))
        .startsWith(thinner + " kept ")
        .contains(" of 8 rows. The model has no guarantee, because ", reason)
        .doesNotContain("EXACT", "BOUNDARY");
  }

  @Test
  void aKnnThatTheThinnerCoversHasTheGuaranteeOnStatedConditions() {
    var names = new IndexToString().setInputCol("prediction").setLabels(new String[] {"a", "b"});
    String exact = summary("exact(k=3)", pipeline(new NearestRow(2).with("weightCol", ""), names));
    assertThat(exact)
        .contains("EXACT", "only if it is a k-NN classifier on 'features'")
        .contains("euclidean distance and k at most 3");
    assertThat(ModelSummary.ofSaved(exact)).isEqualTo(exact);
    assertThat(summary("boundary(k=3)", new NearestRow(3)))
        .contains("BOUNDARY", "a majority vote of 3");
  }

  @Test
  void anUncheckedSummaryLosesItsPromisesButNotItsFallback() {
    String saved =
        "boundary(k=1) kept 9 of 40 rows, with the guarantee EXACT."
            + " That is a safe superset, because the 9 survivors are too many.";
    assertThat(ModelSummary.ofSaved(saved))
        .doesNotContain("EXACT", "safe")
        .endsWith("The thinner fell back, because the 9 survivors are too many.");
  }

  @Test
  void aThinnerThatPromisesNothingNeedsNoConditions() {
    String summary = summary("random(keep=50%)", new NearestRow(1));
    assertThat(summary).contains("NONE").doesNotContain("The model");
    assertThat(ModelSummary.ofSaved(summary)).isEqualTo(summary);
  }
}
