package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.thinning.KnnModel;
import dev.thinning.ModelCheck;
import dev.thinning.Neighbor;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.files.internal.numpy.NpyArray;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelOfTableTest extends ReadingTestBase {
  private static final String GAPS =
      "size,colour,kind/n1,red,a/n,blue,b/n10,NA,c/n3,red,a/n4,blue,b/n";

  private static KnnModel modelOf(Table table, Scaler.Kind scaling) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Thinners.exact(1).fit(table.toReferenceSet(Scaler.fit(scaling, table.rows()))).save(bytes);
    return KnnModel.load(new ByteArrayInputStream(bytes.toByteArray()));
  }

  private static Map<String, Object> record(Object size, Object colour) {
    Map<String, Object> record = new HashMap<>();
    record.put("size", size);
    record.put("colour", colour);
    return record;
  }

  @Test
  void aGapGetsTheMedianOrIsACategoryOfItsOwn() throws IOException {
    Table table = reader.oneHot().fillMissing().read(file(GAPS));
    assertThat(table.featureNames())
        .containsExactly("size", "colour=", "colour=blue", "colour=red");
    assertThat(table.rows().get(1)).containsExactly(3.5, 0, 1, 0);
    assertThat(table.rows().get(2)).containsExactly(10, 1, 0, 0);
    assertThat(table.filledValues()).isEqualTo(2);
    KnnModel model = modelOf(table, Scaler.Kind.STANDARD);
    Table queries = new TableReader().readQueries(model, file("colour,size/n,?/ngreen,2/n"));
    assertThat(queries.features()).isDeepEqualTo(new double[][] {{3.5, 1, 0, 0}, {2, 0, 0, 0}});
    assertThat(queries.matchWarning().orElseThrow())
        .contains("no value at all", "line 2", "'green'");
    assertThat(model.neighbors(model.encode(record(null, "blue"))))
        .containsExactly(new Neighbor(1, 1, 0));
    assertThat(model.neighbors(model.encode(record("10", "?"))))
        .containsExactly(new Neighbor(2, 2, 0));
  }

  @Test
  void bothClassifiersOfACheckTakeTheQueriesAsTheirReaderLeftThem() throws IOException {
    Table table = reader.na("-9").fillMissing().read(file("x,kind/n1,a/n50,b/n51,b/n52,b/n"));
    KnnModel model = modelOf(table, Scaler.Kind.NONE);
    Table test = new TableReader().na("NA").readQueries(model, file("x,kind/n-9,a/n"));
    ModelCheck check = model.check(table.toReferenceSet(), test.toReferenceSet());
    assertThat(check.changed()).isZero();
    assertThat(check.fullAccuracy()).hasValue(1);
  }

  @Test
  void whatCannotBeFilledIsRefusedOrDropped() throws IOException {
    reader.fillMissing();
    Path unlabelled = file("x,kind/n100,/n1,a/n,a/n3,b/n");
    assertRefused(unlabelled, "the label is missing", "--missing fill,drop");
    assertRefused(file("x,y,kind/n1,,a/n2,,b/n"), "no median", "--ignore y");
    Table table = reader.dropMissing().read(unlabelled);
    assertThat(table.fill()).as("of the rows that stay").containsExactly(2.0);
    assertThat(modelOf(table, Scaler.Kind.NONE).neighbors(new double[] {9}).get(0).row())
        .as("its number in the file")
        .isEqualTo(3);
  }

  @Test
  void theElementsOfAVectorAreFilledApart() throws IOException {
    Table table =
        reader
            .fillMissing()
            .read(
                file(
                    "{\"v\": [1, 10], \"label\": 0}/n{\"v\": [null, 30], \"label\": 1}/n{\"v\": [3, null], \"label\": 1}/n"));
    assertThat(table.features()).isDeepEqualTo(new double[][] {{1, 10}, {2, 30}, {3, 20}});
    KnnModel model = modelOf(table, Scaler.Kind.MINMAX);
    assertThat(model.predict(Map.of("v", Arrays.asList(1, 11)))).isZero();
    assertThat(model.predict(Map.of("v", new float[] {Float.NaN, 30}))).isOne();
  }

  @Test
  void aRecordIsReadAsTheFileWas() throws IOException {
    KnnModel model =
        modelOf(
            reader
                .categorical("colour")
                .na("-999", "none")
                .read(file("size;colour;kind/n1,5;1;a/n2000,5;2;b/n")),
            Scaler.Kind.NONE);
    assertThat(model.encode(record("1,25", 2.0))).containsExactly(1.25, 0, 1);
    assertThat(model.encode(Map.of("SIZE", true, "Colour", " 1", "other", 0)))
        .containsExactly(1, 1, 0);
    Map.of(
            record("1.200", 1),
            "no grouping",
            record("big", 1),
            "'big'",
            record(-999, 1),
            "missing",
            record(1, "none"),
            "no value for 'colour'",
            Map.of("size", 1),
            "no column 'colour'")
        .forEach(
            (record, cause) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> model.predict(record))
                    .withMessageContaining(cause));
  }

  @Test
  void aCheckRefusesATableWithOtherFeatures() throws IOException {
    Table table = reader.read(file("x,y,kind/n0,0,a/n1,500,b/n"));
    KnnModel model = modelOf(table, Scaler.Kind.STANDARD);
    Path test = file("y,x,kind/n200,1,b/n");
    assertThat(
            model
                .check(table.toReferenceSet(), reader.readQueries(model, test).toReferenceSet())
                .fullAccuracy())
        .as("by the model's scaler")
        .hasValue(1);
    ReferenceSet swapped = reader.read(test).toReferenceSet();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.check(table.toReferenceSet(), swapped))
        .withMessageContaining("other features");
  }

  @Test
  void aModelOfArraysIsCheckedAgainstAFilesLabels() throws IOException {
    Path file = file("0,0,1/n9,1,2/n");
    Table table = reader.read(file);
    for (int[] labels : List.of(new int[] {1, 2}, table.labels())) {
      ReferenceSet arrays = ReferenceSet.of(table.features(), labels);
      assertThat(Thinners.exact(1).fit(arrays).check(arrays, table.toReferenceSet()).accuracy())
          .hasValue(1);
    }
    ReferenceSet arrays = ReferenceSet.of(table.features(), new int[] {1, 2});
    KnnModel model = Thinners.exact(1).fit(arrays);
    assertThat(model.check(arrays, reader.readQueries(model, file).toReferenceSet()).accuracy())
        .hasValue(1);
  }

  @Test
  void aMarkerIsFoundAmongFloats() throws IOException {
    KnnModel model =
        modelOf(
            reader.na("-99.9").fillMissing().read(file("v,kind/n1,a/n5,b/n9,c/n")),
            Scaler.Kind.NONE);
    assertThat(model.predict(new double[] {-99.9})).isOne();
    assertThat(model.predict(new float[][] {{-99.9f}, {-99.8f}})).containsExactly(1, 0);
    assertThat(model.predict(Map.of("v", -99.9f))).isOne();
    ByteArrayOutputStream npy = new ByteArrayOutputStream();
    NpyArray.writeHeader("<f4", new long[] {1, 1}, npy);
    npy.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putFloat(-99.9f).array());
    assertThat(new TableReader().readQueries(model, file(npy.toByteArray())).rows().get(0))
        .containsExactly(5);
  }

  @Test
  void aTypedValueFindsTheCategoryThatSpellsIt() throws IOException {
    Table table =
        reader
            .categorical("size", "colour")
            .na("-999")
            .fillMissing()
            .delimiter(';')
            .read(file("size;colour;x;kind/n1,5;yes;0,5;a/n-999;no;1,5;b/n"));
    KnnModel model = modelOf(table, Scaler.Kind.NONE);
    assertThat(model.encode(Map.of("size", 1.5, "colour", true, "x", 0.5)))
        .containsExactly(table.rows().get(0));
    assertThat(model.encode(Map.of("size", -999.0, "colour", false, "x", 1.5)))
        .containsExactly(table.rows().get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x;id/n0,9;A/n0,8;B/n", "X/n0,9/n0,8/n", "Survey/nid;x/n1;0,9/n2;0,8/n"})
  void aHeaderOfQueriesIsNotTakenForATitle(String queries) throws IOException {
    Table training = reader.read(file("x,kind/n0.0,lo/n0.9,hi/n"));
    assertThat(reader.readQueries(training, file(queries)).features())
        .isDeepEqualTo(new double[][] {{0.9}, {0.8}});
  }

  @Test
  void aKeyInAnotherCaseIsNotFilledInSilence() throws IOException {
    Table training = reader.fillMissing().read(file("x,y,kind/n0,0,a/n9,9,b/n"));
    Table queries =
        reader.readQueries(training, file("{\"x\": 1, \"y\": 1}/n{\"X\": 9, \"y\": 9}/n"));
    assertThat(queries.matchWarning().orElseThrow()).contains("'X' differs");
  }

  @Test
  void batchesAreTheWholeFileInPieces() throws IOException {
    KnnModel model = modelOf(reader.oneHot().dropMissing().read(file(GAPS)), Scaler.Kind.NONE);
    Path file =
        file(
            IntStream.range(0, 20_000)
                .mapToObj(
                    i ->
                        (i % 7 == 0 || i > 16_000 ? "" : i)
                            + ","
                            + (i % 3 == 0 ? "red" : "blue")
                            + ",b/n")
                .collect(Collectors.joining("", "size,colour,kind/n", "")));
    Table whole = reader.readQueries(model, file);
    List<String> streamed = new ArrayList<>();
    reader.streamQueries(model, file, batch -> streamed.addAll(describe(batch)));
    assertThat(streamed).hasSizeGreaterThan(13_000).isEqualTo(describe(whole));
  }

  private static List<String> describe(Table table) {
    int[] labels = table.labels();
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                table.place(row)
                    + " "
                    + table.rowInFile(row)
                    + Arrays.toString(table.rows().get(row))
                    + labels[row])
        .toList();
  }

  @Test
  void aFailureOfTheTakerIsNotBlamedOnTheFile() throws IOException {
    Path file = resource("snappy.parquet");
    KnnModel model = modelOf(reader.read(file), Scaler.Kind.NONE);
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                reader.streamQueries(
                    model,
                    file,
                    batch -> {
                      throw new IllegalStateException("mine");
                    }))
        .withMessage("mine");
  }

  /** Each piece is sent only once the row in the one before has been taken. */
  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "x,y,kind/n~1,0,a/n|2,0,a/n3|,0,b/n",
        "1,0/n|2,0/n|3,0",
        "y;x\r/n~0;1\r/n|0;2,0\r/n# note\r/n|0;3\r/n",
        "1\t0/n|2\t0/n|3\t0/n",
        "{\"y\": 0, \"x\": 1}/n|{\"y\": 0, \"x\": 2}/n|{\"y\": 0, \"x\": 3}/n",
        "7 1:1 2:0/n|7 1:2/n|7 1:3/n",
        "@relation r/n@attribute x real/n@attribute y real/n@data/n~1,0/n|2,0/n|3,0/n"
      })
  void rowsFromAPipeAreTakenAsTheyCome(String script) throws Exception {
    KnnModel model = modelOf(reader.read(file("x,y,kind/n0,0,a/n9,0,b/n")), Scaler.Kind.NONE);
    BlockingQueue<Double> taken = new ArrayBlockingQueue<>(9);
    Pipe pipe = Pipe.open();
    InputStream original = System.in;
    System.setIn(Channels.newInputStream(pipe.source()));
    try {
      FutureTask<Void> reading =
          new FutureTask<>(
              () -> {
                reader.streamQueries(
                    model, Path.of("-"), batch -> batch.rows().forEach(row -> taken.add(row[0])));
                return null;
              });
      new Thread(reading).start();
      String[] pieces = script.replace("/n", "\n").split("\\|");
      for (int i = 0; i < pieces.length; i++) {
        for (String part : pieces[i].split("~")) {
          pipe.sink().write(StandardCharsets.UTF_8.encode(part));
          Thread.sleep(pieces[i].contains("~") ? 300 : 0);
        }
        if (i == pieces.length - 1) {
          pipe.sink().close();
          reading.get();
        }
        assertThat(taken.take()).isEqualTo(i + 1);
      }
    } finally {
      System.setIn(original);
    }
  }
}
