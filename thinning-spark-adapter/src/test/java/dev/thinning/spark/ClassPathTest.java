package dev.thinning.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What else may be on the class path: our file readers, which come first here, or an old Spark. */
class ClassPathTest extends LocalSpark {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org/apache/hadoop/conf/Configuration.class",
        "org/apache/parquet/hadoop/ParquetFileReader.class"
      })
  void onlySparkBringsHadoopAndParquetSoTheOrderCannotMatter(String name) throws IOException {
    assertThat(Collections.list(getClass().getClassLoader().getResources(name))).hasSize(1);
  }

  @Test
  void sparkAndOurReaderReadEachOthersParquet() throws IOException {
    Dataset<Row> all = spark.range(0, 4, 1, 1).selectExpr("id / 2 as x", "string(id % 2) as label");
    all.write().parquet(directory + "/all");
    Path kept = directory.resolve("kept.parquet");
    try (DirectoryStream<Path> parts =
            Files.newDirectoryStream(directory.resolve("all"), "part-*");
        OutputStream out = Files.newOutputStream(kept)) {
      Table table = new TableReader().read(parts.iterator().next());
      assertThat(table.features()).isDeepEqualTo(new double[][] {{0}, {0.5}, {1}, {1.5}});
      table.write(new int[] {2, 3}, out);
    }
    assertThat(spark.read().parquet(kept.toString()).collectAsList())
        .isEqualTo(all.where("x >= 1").collectAsList());
  }

  @Test
  void aFolderOfPartsIsReadAndPrototypesKeepSparksTypes() throws IOException {
    Dataset<Row> plain =
        spark
            .range(0, 30, 1, 3)
            .selectExpr(
                "id / 4 as a",
                "0.0 * id as b",
                "float(id) as f",
                "int(id % 7) as n",
                "string(id) as note",
                "string(id % 2) as word");
    Dataset<Row> indexed =
        new StringIndexer().setInputCol("word").setOutputCol("label").fit(plain).transform(plain);
    Dataset<Row> all =
        new VectorAssembler()
            .setInputCols(new String[] {"a", "b"})
            .setOutputCol("features")
            .transform(indexed)
            .select("features", "f", "n", "note", "label");
    all.write().parquet(directory + "/all");
    Table table = new TableReader().ignore("note").read(directory.resolve("all"));
    assertThat(table.size()).isEqualTo(30);
    Path kept = directory.resolve("kept.parquet");
    Path made = directory.resolve("made.parquet");
    try (OutputStream first = Files.newOutputStream(kept);
        OutputStream second = Files.newOutputStream(made)) {
      table.write(new int[] {0, 29}, first);
      table.writeNew(List.of(new double[] {0.1, 0.2, 0.25, 0.3}), new int[] {1}, second);
    }
    StructType schema = spark.read().parquet(directory + "/all").schema();
    assertThat(spark.read().parquet(kept.toString()).collectAsList())
        .isEqualTo(all.where("f in (0, 29)").collectAsList());
    assertThat(spark.read().parquet(kept.toString()).schema().json()).isEqualTo(schema.json());
    Dataset<Row> prototypes = spark.read().parquet(made.toString());
    assertThat(prototypes.collectAsList())
        .containsExactly(RowFactory.create(Vectors.dense(0.1, 0.2), 0.25f, 0.3, 1.0));
    assertThat(prototypes.schema().apply("features")).isEqualTo(schema.apply("features"));
    assertThat(prototypes.schema().apply("label")).isEqualTo(schema.apply("label"));
  }

  @ParameterizedTest
  @CsvSource({
    "SparkThinning, 3.5.6",
    "ThinningEstimator, 3.5.6",
    "ThinningModel, 3.5.6",
    "ThinningEstimator, 4.0.0",
    "ThinningModel, 4.0.0"
  })
  void everyEntryPointRefusesASparkThatIsTooOld(String type, String version)
      throws IOException, ClassNotFoundException {
    try (URLClassLoader loader = loaderWhoseSparkClaimsToBe(version)) {
      assertThat(entryPoints(loader.loadClass("dev.thinning.spark." + type)))
          .hasSizeGreaterThanOrEqualTo(3)
          .allSatisfy(
              call ->
                  assertThatThrownBy(call)
                      .cause()
                      .isInstanceOf(UnsupportedOperationException.class)
                      .hasMessage(
                          "Thinning needs Spark 4.0.1 or later, but this is Spark " + version));
    }
  }

  private URLClassLoader loaderWhoseSparkClaimsToBe(String version) throws IOException {
    Files.writeString(directory.resolve("spark-version-info.properties"), "version=" + version);
    List<URL> urls = new ArrayList<>(List.of(directory.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static List<ThrowingCallable> entryPoints(Class<?> type) {
    List<ThrowingCallable> calls = new ArrayList<>();
    for (Constructor<?> constructor : type.getConstructors()) {
      calls.add(() -> constructor.newInstance(arguments(constructor.getParameterTypes())));
    }
    for (Method method : type.getMethods()) {
      if (Modifier.isStatic(method.getModifiers()) && method.getDeclaringClass() == type) {
        calls.add(() -> method.invoke(null, arguments(method.getParameterTypes())));
      }
    }
    return calls;
  }

  private static Object[] arguments(Class<?>[] types) {
    return Arrays.stream(types).map(type -> type == String.class ? "x" : null).toArray();
  }
}
