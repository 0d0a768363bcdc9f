package dev.thinning.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.Thinners;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.classification.NaiveBayesModel;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThinningEstimatorTest extends LocalSpark {
  private static final double[][] X = Shape.UNIFORM.draw(new Random(1), 600, 2).x();
  private static final Sample HALVES =
      new Sample(X, Arrays.stream(X).mapToInt(x -> x[0] < x[1] ? 1 : 0).toArray());

  @Test
  void aPipelineFitsOnTheKeptRowsPredictsForAllAndIsSaved(@TempDir Path directory)
      throws IOException {
    Dataset<Row> frame = frame(HALVES);
    ThinningEstimator thinning =
        new ThinningEstimator()
            .setThinner(Thinners.exact(2))
            .setBlockRows(200)
            .setEstimator(new NaiveBayes().setSmoothing(3));
    new Pipeline().setStages(new PipelineStage[] {thinning}).save(directory + "/pipeline");
    Pipeline pipeline = Pipeline.load(directory + "/pipeline");
    assertThat(pipeline.getStages()[0].explainParams()).isEqualTo(thinning.explainParams());

    pipeline.fit(frame).write().overwrite().save(directory + "/pipeline");
    PipelineModel loaded = PipelineModel.load(directory + "/pipeline");
    ThinningModel model = (ThinningModel) loaded.stages()[0];
    Sample kept = HALVES.subset(HALVES.thinnedBy(Thinners.exact(2)));
    assertThat(model.getKeptRows()).isEqualTo(kept.size());
    assertThat(model.getSummary())
        .isEqualTo(
            "exact(k=2) kept %d of 600 rows. The model has no guarantee, because NaiveBayes"
                + " lacks a k-NN classifier's Params (k, featuresCol and labelCol).",
            kept.size());
    assertThat(((NaiveBayesModel) model.innerModel()).pi())
        .isEqualTo(new NaiveBayes().setSmoothing(3).fit(frame(kept)).pi());
    assertThat(loaded.transform(frame).where("prediction is not null").count())
        .isEqualTo(HALVES.size());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ThinningEstimator.load(directory + "/pipeline/stages/0_" + model.uid()))
        .withMessageEndingWith("holds a ThinningModel, not a ThinningEstimator");
  }

  @Test
  void eachSetterSetsTheParamOfItsName() {
    NaiveBayes inner = new NaiveBayes();
    ThinningEstimator thinning = new ThinningEstimator();
    assertThat(
            thinning
                .setEstimator(inner)
                .setThinner(Thinners.exact(3))
                .setFeaturesCol("x")
                .setLabelCol("y")
                .setIdCol("key")
                .setBlockRows(10)
                .setTaskRows(20))
        .isSameAs(thinning);
    Stream<Param<?>> params =
        Stream.of(
            thinning.estimator(),
            thinning.thinner(),
            thinning.featuresCol(),
            thinning.labelCol(),
            thinning.idCol(),
            thinning.blockRows(),
            thinning.taskRows());
    assertThat(params.map(param -> param.name() + "=" + thinning.getOrDefault(param)))
        .containsExactly(
            "estimator=" + inner,
            "thinner=exact(k=3)",
            "featuresCol=x",
            "labelCol=y",
            "idCol=key",
            "blockRows=10",
            "taskRows=20");
  }

  @Test
  void onlyTheThinnerAndTheTwoColumnsHaveDefaults() {
    ThinningEstimator thinning = new ThinningEstimator("given");
    assertThat(thinning.uid()).isEqualTo("given");
    assertThat(
            Arrays.stream(thinning.params())
                .filter(thinning::isDefined)
                .map(param -> param.name() + "=" + thinning.getOrDefault(param)))
        .containsExactlyInAnyOrder("thinner=exact(k=1)", "featuresCol=features", "labelCol=label");
  }

  @Test
  void aRefusedValueLeavesItsParamAsItWas() {
    ThinningEstimator thinning =
        new ThinningEstimator().setThinner("exact(k=2)").setBlockRows(10).setTaskRows(20);
    String before = thinning.explainParams();
    assertThatIllegalArgumentException().isThrownBy(() -> thinning.setThinner("exactly"));
    assertThatIllegalArgumentException().isThrownBy(() -> thinning.setBlockRows(0));
    assertThatIllegalArgumentException().isThrownBy(() -> thinning.setTaskRows(0));
    assertThat(thinning.explainParams()).isEqualTo(before);
  }

  @Test
  void fitReadsTheColumnsThatWereSet() {
    Dataset<Row> renamed = frame(HALVES).toDF("key", "x", "y");
    ThinningEstimator thinning =
        new ThinningEstimator()
            .setEstimator(new NaiveBayes().setFeaturesCol("x").setLabelCol("y"))
            .setFeaturesCol("x")
            .setLabelCol("y")
            .setIdCol("key");
    assertThat(thinning.fit(renamed).getKeptRows())
        .isEqualTo(HALVES.subset(HALVES.thinnedBy(Thinners.exact(1))).size());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> thinning.setIdCol("absent").fit(renamed))
        .withMessageContaining("absent");
  }

  /** They were saved from the rows (i, 40 - i) for i below 40, labelled 0 below 20 and else 1. */
  @Test
  void stagesOfTheFirstReleaseOpenWhole() {
    ThinningEstimator estimator = ThinningEstimator.load("src/test/resources/released/estimator-1");
    assertThat(estimator.explainParams())
        .contains(
            "current: exact(k=3)",
            "current: x",
            "current: id",
            "current: 1000",
            "current: 5000",
            "current: nb_");
    ThinningModel model = ThinningModel.load("src/test/resources/released/model-1");
    assertThat(model.getKeptRows()).isEqualTo(6);
    assertThat(model.getSummary())
        .startsWith("exact(k=3) kept 6 of 40 rows. The model has no guarantee")
        .doesNotContain("EXACT");
    assertThat(((NaiveBayesModel) model.innerModel()).predict(Vectors.dense(39, 1))).isEqualTo(1);
  }

  /** These were saved from the same rows. */
  @Test
  void stagesOfTheSecondReleaseOpenWhole() {
    String thinner = "exact(k=3,copies=first,metric=cosine)";
    assertThat(ThinningEstimator.load("src/test/resources/released/estimator-0.2").explainParams())
        .contains("current: " + thinner, "current: nb_");
    ThinningModel model = ThinningModel.load("src/test/resources/released/model-0.2");
    assertThat(model.getKeptRows()).isEqualTo(12);
    assertThat(model.getSummary())
        .startsWith(thinner + " kept 12 of 40 rows")
        .contains("NaiveBayes lacks");
    assertThat(((NaiveBayesModel) model.innerModel()).predict(Vectors.dense(39, 1))).isEqualTo(1);
  }

  @Test
  void crossValidationTunesTheThinnerAndTheInnerEstimator(@TempDir Path directory)
      throws IOException {
    NaiveBayes inner = new NaiveBayes();
    ThinningEstimator thinning = new ThinningEstimator().setEstimator(inner);
    ParamMap[] grid = {
      new ParamMap().put(thinning.estimator().w(new NaiveBayes().setSmoothing(1e9))),
      new ParamMap().put(thinning.thinner().w("random(keep=50%)"))
    };
    CrossValidatorModel tuned =
        new CrossValidator()
            .setEstimator(thinning)
            .setEstimatorParamMaps(grid)
            .setEvaluator(new MulticlassClassificationEvaluator().setMetricName("logLoss"))
            .setNumFolds(2)
            .fit(frame(HALVES));
    tuned.save(directory + "/tuned");
    assertThat(
            ((ThinningModel) CrossValidatorModel.load(directory + "/tuned").bestModel())
                .getKeptRows())
        .isEqualTo(300);

    ThinningEstimator copy = thinning.copy(new ParamMap().put(inner.smoothing().w(5)));
    assertThat(((NaiveBayes) copy.getOrDefault(copy.estimator())).getSmoothing()).isEqualTo(5);
    assertThat(inner.getSmoothing()).isEqualTo(1);
  }
}
