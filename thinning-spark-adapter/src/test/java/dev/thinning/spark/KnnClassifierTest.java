package dev.thinning.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.Guarantee;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.Weights;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.feature.IndexToString;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@UnderKryo
class KnnClassifierTest extends LocalSpark {
  private static final Sample ROWS = disc(600, 1);
  private static final Sample FRESH = disc(500, 2);

  @TempDir Path directory;

  /** A small class in the middle of a grid, on which many rows repeat. */
  private static Sample disc(int size, long seed) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.ints(2, -15, 16).asDoubleStream().toArray())
            .limit(size)
            .toArray(double[][]::new);
    return new Sample(
        x,
        Stream.of(x)
            .mapToInt(p -> Math.hypot(p[0], p[1]) < 8 + random.nextGaussian() / 2 ? 1 : 0)
            .toArray());
  }

  private static void assertAnswersAre(KnnModel expected, Dataset<Row> answered) {
    List<Row> rows = answered.select("features", "prediction", "probability").collectAsList();
    assertThat(rows).hasSize(FRESH.size());
    for (Row row : rows) {
      double[] query = row.<Vector>getAs(0).toArray();
      assertThat(row.getDouble(1)).isEqualTo(expected.predict(query));
      assertThat(row.<Vector>getAs(2).toArray()).isEqualTo(expected.probabilities(query));
    }
  }

  @Test
  void exactInBlocksAnswersAsAllRowsDoAfterItsPipelineIsSaved() throws IOException {
    String folder = directory.resolve("pipeline").toString();
    KnnClassifier classifier =
        new KnnClassifier().setReducer("exact(k=3,weights=distance)").setBlockRows(250);
    new Pipeline().setStages(new PipelineStage[] {classifier}).save(folder);
    Pipeline.load(folder).fit(frame(ROWS)).write().overwrite().save(folder);
    PipelineModel loaded = PipelineModel.load(folder);
    assertAnswersAre(
        KnnModel.of(ROWS.toSet(), 3, Metric.EUCLIDEAN, Weights.DISTANCE),
        loaded.transform(frame(FRESH)));
    KnnModel model = ((KnnClassificationModel) loaded.stages()[0]).knnModel();
    KnnModel local = Reducer.parse("exact(k=3,weights=distance)").fit(ROWS.toSet());
    assertThat(model.guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(model.promise()).isEqualTo(local.promise());
    assertThat(model.neighbors(FRESH.x()[0])).isEqualTo(local.neighbors(FRESH.x()[0]));
  }

  @Test
  void aCrossValidatorChoosesAmongTextFormsByEitherEvaluator() {
    KnnClassifier classifier = new KnnClassifier().setNoveltyCol("novelty");
    ParamMap[] grid =
        Stream.of("compress(keep=2)", "enn(k=3)+compress(keep=2%)")
            .map(text -> new ParamMap().put(classifier.reducer(), text))
            .toArray(ParamMap[]::new);
    CrossValidatorModel best =
        new CrossValidator()
            .setEstimator(classifier)
            .setEstimatorParamMaps(grid)
            .setEvaluator(new BinaryClassificationEvaluator())
            .setNumFolds(2)
            .fit(frame(ROWS));
    KnnModel model = ((KnnClassificationModel) best.bestModel()).knnModel();
    assertThat(model.method()).startsWith("enn(k=3)+compress");
    assertThat(model.toString()).contains("12 prototypes, from 600 training rows");
    Dataset<Row> answered = best.transform(frame(FRESH));
    assertAnswersAre(model, answered);
    assertThat(new MulticlassClassificationEvaluator().setMetricName("logLoss").evaluate(answered))
        .isLessThan(0.2);
    assertThat(answered.first().<Double>getAs("novelty")).isEqualTo(model.novelty(FRESH.x()[0]));
  }

  @Test
  void classesThatAreNumbersAreTheirOwnPredictionsAndIndexes() {
    KnnClassifier classifier = new KnnClassifier().setReducer("exact").setLabelCol("kind");
    Dataset<Row> centre = frame(new Sample(new double[][] {{0, 0}}, new int[1]));
    Row indexed =
        classifier
            .fit(frame(ROWS).withColumn("kind", expr("int(1 + 2 * label)")))
            .transform(centre)
            .first();
    assertThat(indexed.<Double>getAs("prediction")).isEqualTo(3);
    assertThat(indexed.<Vector>getAs("probability").toArray()).containsExactly(0, 0, 0, 1);
    KnnClassificationModel signed =
        classifier.fit(frame(ROWS).withColumn("kind", expr("1 - 2 * label")));
    assertThat(signed.transform(centre).first().<Vector>getAs("probability").toArray())
        .containsExactly(1, 0);
    Dataset<Row> bare =
        signed
            .setProbabilityCol("")
            .setRawPredictionCol("")
            .transform(centre.select(expr("array(0, 0)").as("features")));
    assertThat(bare.columns()).containsExactly("features", "prediction");
    assertThat(bare.first().getDouble(1)).isEqualTo(-1);
  }

  @Test
  void aModelsFileReadsItsOwnColumnsByName() throws IOException {
    Path rows =
        Files.writeString(
            directory.resolve("rows.csv"),
            "size,the.colour,kind\n1,red,pear\n900,red,fig\n1000,blue,apple\n,blue,apple\n");
    Table table = new TableReader().oneHot().fillMissing().read(rows);
    Path file = directory.resolve("model.safetensors");
    Reducer.parse("exact")
        .fit(table.toReferenceSet(Scaler.fit(Scaler.Kind.STANDARD, table.rows())))
        .save(file);
    Dataset<Row> queries =
        spark.read().option("header", true).option("inferSchema", true).csv(rows.toString());
    KnnClassificationModel model = KnnClassificationModel.load(file.toString());
    Dataset<Row> named =
        new IndexToString()
            .setInputCol("prediction")
            .setOutputCol("name")
            .transform(model.transform(queries));
    assertThat(named.where(col("name").equalTo(col("kind"))).count()).isEqualTo(4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(queries.drop("size")))
        .withMessageContaining("no column 'size'");
    assertThatThrownBy(() -> KnnClassificationModel.load(rows.toString()))
        .hasMessageContaining("no model");
  }

  private static Dataset<Row> documents(Texts texts) {
    List<Row> rows =
        IntStream.range(0, texts.y().length)
            .mapToObj(
                row ->
                    RowFactory.create(
                        row,
                        Vectors.sparse(texts.width(), texts.words()[row], texts.counts()[row]),
                        (double) texts.y()[row]))
            .toList();
    return spark.createDataFrame(rows, frame(FRESH).schema());
  }

  /** The dense table would take 3.2 GB, which is more than the heap. */
  @Test
  void wordsStaySparse() {
    KnnClassificationModel model =
        new KnnClassifier()
            .setReducer("compress(keep=2)")
            .fit(documents(Texts.of(8000, 50_000, 2, 1)));
    assertThat(
            new BinaryClassificationEvaluator()
                .evaluate(model.transform(documents(Texts.of(2000, 50_000, 2, 2)))))
        .isGreaterThan(0.99);
  }

  @Test
  void ifNoSizeWillDoTheModelIsAllRowsAndSaysSo() {
    Dataset<Row> few = frame(new Sample(new double[][] {{0}, {1}, {2}}, new int[] {0, 1, 2}));
    KnnModel model = new KnnClassifier().fit(few).knnModel();
    assertThat(model.size()).isEqualTo(3);
    assertThat(model.warnings()).singleElement().asString().contains("too many to compress");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new KnnClassifier().setTaskRows(2).fit(few))
        .withMessageContainingAll("leaves 3 rows", "taskRows");
  }

  @Test
  void whatCannotWorkIsRefusedWithItsCause() {
    KnnClassifier exact = new KnnClassifier().setReducer("exact");
    KnnClassificationModel model = exact.fit(frame(ROWS));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(model.transform(frame(FRESH))))
        .withMessageContaining("already exists");
    assertThatThrownBy(
            () ->
                model.transform(frame(new Sample(new double[][] {{1, 2, 3}}, new int[1]))).first())
        .hasStackTraceContaining("has 3 features, but the model takes 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.setNoveltyCol("novelty").transform(frame(FRESH)))
        .withMessageContaining("no novelty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> exact.setWeightCol("id").fit(frame(ROWS)))
        .withMessageContaining("weight column");
  }

  @Test
  void aClassThatAFoldLacksStillHasItsProbability() throws IOException {
    Dataset<Row> named =
        frame(ROWS).withColumn("name", expr("if(id = 0, 'rare', string(label))")).drop("label");
    Dataset<Row> indexed =
        new StringIndexer().setInputCol("name").setOutputCol("label").fit(named).transform(named);
    String folder = directory.resolve("model").toString();
    new KnnClassifier().setReducer("exact").fit(indexed.where("id > 0")).save(folder);
    assertThat(
            KnnClassificationModel.load(folder)
                .transform(indexed)
                .first()
                .<Vector>getAs("probability")
                .size())
        .isEqualTo(3);
  }

  /** They were saved from the rows (i, 40 - i) for i below 40, labelled 0 below 20 and else 1. */
  @Test
  void stagesOfTheThirdReleaseOpenWhole() {
    assertThat(KnnClassifier.load("src/test/resources/released/classifier-0.3").explainParams())
        .contains(
            "current: compress(k=1,keep=4,seed=0)",
            "current: x",
            "current: id",
            "current: w",
            "current: 1000",
            "current: 5000");
    var model = KnnClassificationModel.load("src/test/resources/released/classifier-model-0.3");
    Sample queries = new Sample(new double[][] {{5, 35}, {35, 5}, {500, 500}}, new int[3]);
    List<Row> answers =
        model
            .transform(frame(queries).withColumnRenamed("features", "x"))
            .select("prediction", "novelty")
            .collectAsList();
    assertThat(answers.subList(0, 2)).extracting(row -> row.getDouble(0)).containsExactly(0.0, 1.0);
    assertThat(answers.get(2).getDouble(1)).isGreaterThan(0.95);
  }
}
