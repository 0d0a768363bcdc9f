package dev.thinning.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thinning.Thinners;
import dev.thinning.selection.Census;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs with a checkpoint directory, as a cluster would. */
class DatasetsTest extends LocalSpark {
  @BeforeAll
  static void keepCheckpoints(@TempDir Path checkpoints) {
    spark.sparkContext().setCheckpointDir(checkpoints.toString());
  }

  private static Dataset<Row> line(String features, String label) {
    return spark
        .range(0, 10, 1, 2)
        .selectExpr(
            "cast(id as int) as id",
            features + " as `x.y`",
            label + " as kind",
            "date '1582-10-10' as day");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "array(id, 7)                    | if(id < 5, 'b', 'a')",
        "array(cast(id as float))        | id < 5",
        "array(cast(id as decimal(5, 2)))| if(id < 5, cast(if(id % 2 = 0, '-0.0', '0') as double), 1.5)",
        "array(id) | cast(if(id < 5, x'ff', x'fe') as string)",
        "array(id * 1e300)               | if(id < 5, 'a', 'A') collate utf8_lcase"
      })
  void arraysAndLabelsOfEveryKindAreReadAndAllColumnsReturned(String features, String label) {
    Dataset<Row> line = line(features, label);
    Dataset<Row> kept = SparkThinning.thin(line, Thinners.exact(1), "x.y", "kind");
    assertThat(kept.schema()).isEqualTo(line.schema());
    assertThat(kept.toJSON().collectAsList())
        .isEqualTo(line.where("id in (4, 5)").toJSON().collectAsList());
  }

  @Test
  void sparseVectorsAndTextIdsAreRead() {
    List<Row> rows =
        List.of(
            RowFactory.create("c", Vectors.dense(0, 0), 1),
            RowFactory.create("b", Vectors.sparse(2, new int[0], new double[0]), 1),
            RowFactory.create("a", Vectors.sparse(2, new int[] {1}, new double[] {3}), 2));
    StructType schema =
        new StructType().add("key", "string").add("v", SQLDataTypes.VectorType()).add("y", "int");
    Dataset<Row> kept =
        SparkThinning.thin(spark.createDataFrame(rows, schema), Thinners.exact(1), "v", "y", "key");
    assertThat(kept.collectAsList()).containsExactly(rows.get(2), rows.get(1), rows.get(0));
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void rowsTooManyToBroadcastComeBackInOrder() {
    Dataset<Row> input =
        spark.range(999, -1, -1, 4).selectExpr("cast(id as int) as id", "array(id) as x");
    Batch.Builder thirds = new Batch.Builder(1);
    for (int row = 999; row >= 0; row -= 3) {
      thirds.add(row, 0, new double[1], 0);
    }
    try (Snapshot snapshot =
        new Snapshot(
            input,
            new InputColumns(input.schema(), "x", "id", Optional.empty(), Optional.empty()))) {
      RowSet claimedToBeMany =
          new RowSet(
              snapshot.context().parallelize(List.of(thirds.build())),
              new Census(List.of("all"), new long[] {Long.MAX_VALUE}));
      assertThat(ids(snapshot.select(claimedToBeMany)))
          .containsExactly(ids(input.where("id % 3 = 0")));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "if(id = 7, null, array(id))           | id % 2 | 'x.y' is null in row 7",
        "array(0, if(id = 7, null, id))        | id % 2 | 'x.y' has a null at index 1 in row 7",
        "array(if(id = 7, double('NaN'), id))  | id % 2 | 'x.y' has NaN at index 0 in row 7",
        "array(if(id = 0, double('inf'), id))  | id % 2 | 'x.y' has Infinity at index 0 in row 0",
        "if(id = 7, array(id, id), array(id))  | id % 2 | 'x.y' has 1 features in the first row, but 2 in row 7",
        "array(if(id = 7, 9007199254740993, id)) | id % 2 | 'x.y' has 9007199254740993, which no double can hold",
        "cast(array() as array<int>)           | id % 2 | 'x.y' is empty",
        "array(id) | if(id = 7, null, id % 2)           | 'kind' is null in row 7",
        "array(id) | if(id = 7, float('NaN'), id % 2)   | 'kind' is NaN in row 7",
        "array('1')                            | id % 2 | 'x.y' must hold an ML vector or an array of numbers",
        "array(id)                          | array(id) | 'kind' must hold numbers, strings or booleans"
      })
  void badValuesFailWithTheirColumnNamed(String features, String label, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SparkThinning.thin(line(features, label), Thinners.exact(1), "x.y", "kind"))
        .withMessageStartingWith("Column " + message);
  }

  @Test
  void badIdsMissingColumnsAndTooFewRowsAreRefused() {
    Dataset<Row> line = line("array(id)", "id % 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkThinning.thin(line, Thinners.exact(1), "x.y", "id", "kind"))
        .withMessageContaining("'kind' must hold unique ids");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkThinning.thin(line, Thinners.exact(1), "x", "kind"))
        .withMessage("There is no column 'x'; the columns are id, x.y, kind, day");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SparkThinning.thin(line.where(col("id").lt(0)), Thinners.exact(1), "x.y", "kind"))
        .withMessage("There are no rows");
  }
}
