package dev.thinning.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.Thinners;
import java.io.File;
import java.io.IOException;
import java.lang.ref.Reference;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.functions;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest extends LocalSpark {
  private File directory;
  private Dataset<Row> line;
  private String[] usersOwn;

  /** The input is a checkpoint too, and must outlive all of ours. */
  @BeforeEach
  void checkpointTheInput(@TempDir Path checkpoints, TestInfo test) {
    start(test); // One of these tests stops the session.
    spark.sparkContext().setCheckpointDir(checkpoints.toString());
    directory = checkpoints.toFile().listFiles()[0];
    line =
        spark
            .range(0, 10, 1, 2)
            .selectExpr("int(id) as id", "array(id) as x", "double(id div 5) as label")
            .withColumn("features", functions.array_to_vector(col("x")))
            .checkpoint();
    usersOwn = directory.list();
    assertThat(usersOwn).hasSize(1);
  }

  private ThinningModel fit(Estimator<?> inner) {
    return new ThinningEstimator().setEstimator(inner).fit(line);
  }

  private static Dataset<Row> thin(Dataset<Row> rows) {
    return SparkThinning.thin(rows, Thinners.exact(1), "x", "label");
  }

  @Test
  void aModelThatHoldsNoRowsLeavesNoFolder() {
    ThinningModel model = fit(new NaiveBayes());
    assertThat(directory.list()).isEqualTo(usersOwn);
    assertThat(model.transform(line).collectAsList()).hasSize(10);
  }

  @Test
  void modelsThatReadTheirRowsLaterStillCan() {
    var knn = (NearestRow.Fitted) fit(new NearestRow(1)).innerModel();
    var logistic =
        (LogisticRegressionModel) fit(new LogisticRegression().setMaxIter(1)).innerModel();
    System.gc();
    assertThat(directory.list()).hasSize(3);
    assertThat(knn.predict(Vectors.dense(9))).isEqualTo(1);
    assertThat(ids(logistic.summary().predictions())).containsExactly(4, 5);
  }

  @Test
  void returnedRowsKeepOneFolderUntilTheApplicationEnds() {
    Dataset<Row> derived = thin(line).select("id");
    System.gc();
    assertThat(directory.list()).hasSize(2);
    assertThat(ids(derived)).containsExactly(4, 5);
    spark.stop();
    assertThat(directory.list()).isEqualTo(usersOwn);
    Reference.reachabilityFence(derived);
  }

  @Test
  @Timeout(300) // Ends the wait if the folder never goes.
  void rowsThatNothingRefersToLoseTheirFolder() throws InterruptedException {
    fit(new NearestRow(1));
    while (directory.list().length > usersOwn.length) {
      System.gc();
      Thread.sleep(50);
    }
    assertThat(directory.list()).isEqualTo(usersOwn);
  }

  @Test
  void theInputIsComputedOnce() {
    LongAccumulator calls = spark.sparkContext().longAccumulator();
    UDF1<Integer, Integer> counted =
        id -> {
          calls.add(1);
          return id;
        };
    thin(line.withColumn("id", udf(counted, DataTypes.IntegerType).apply(col("id"))));
    assertThat(calls.sum()).isEqualTo(10);
  }

  @Test
  void failuresLeaveNoFolder() {
    assertThatThrownBy(() -> thin(line.selectExpr("*", "assert_true(id < 9, 'bad input')")))
        .hasMessageContaining("bad input");
    assertThatThrownBy(() -> thin(line.selectExpr("x", "nullif(label, 1) as label")))
        .hasMessageContaining("'label' is null");
    assertThatThrownBy(() -> fit(new NaiveBayes().setModelType("bernoulli")))
        .hasMessageContaining("MUST be in {0, 1}");
    assertThat(directory.list()).isEqualTo(usersOwn);
    assertThat(line.count()).isEqualTo(10);
  }

  @Test
  void aCheckpointThatCannotBeFinishedLeavesNoFolder(@TempDir Path full) {
    spark.sparkContext().hadoopConfiguration().set("fs.full.impl", FullDisk.class.getName());
    spark.sparkContext().setCheckpointDir("full://" + full);
    assertThatThrownBy(() -> thin(line.coalesce(1))).hasMessageContaining("The disk is full");
    assertThat(full.toFile().listFiles()[0]).isEmptyDirectory();
  }

  /** Fails to commit any part of a checkpoint. */
  public static final class FullDisk extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("full:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      throw new IOException("The disk is full");
    }
  }
}
