package dev.thinning.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Neighbor;
import dev.thinning.Prediction;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.Weights;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.model.Constant;
import dev.thinning.model.Constants;
import dev.thinning.testing.Blobs;
import dev.thinning.testing.Sample;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model of some kind, after saving and loading, and queries for it that are floats and near no
 * tie.
 */
record Specimen(String name, KnnModel model, double[][] queries) {
  /** Would end a string or a comment, splice a line, form a trigraph or turn the text round. */
  static final List<String> NASTY =
      List.of("a\"b\\", "*/ #error x /*", "??/\nthin_x %s", "é\u202e1\t7", "日本");

  private static final List<Specimen> ALL = new ArrayList<>();

  static synchronized List<Specimen> all() throws IOException {
    if (ALL.isEmpty()) {
      addKeptRows();
      addPrototypes();
      addTables();
      addAwkward();
    }
    return ALL;
  }

  static Specimen named(String name) throws IOException {
    return all().stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
  }

  private static void addKeptRows() throws IOException {
    Sample flat = new Blobs(2, 3, 1).draw(500);
    for (String method :
        List.of(
            "exact",
            "exact(k=4)",
            "exact(k=3,weights=distance)",
            "boundary(k=3)",
            "approx(k=3,keep=60)",
            "approx(k=3,keep=60,metric=manhattan,weights=distance)")) {
      add(method, flat, Reducer.parse(method)::fit);
    }
    add(
        "cosine",
        new Blobs(3, 3, 2).draw(500),
        Reducer.parse("exact(k=3,metric=cosine,weights=distance)")::fit);
    Sample places = changed(flat, value -> 7 * value);
    add("globe", places, Reducer.parse("exact(k=3,metric=haversine,weights=distance)")::fit);
    add("globe in floats", places, Reducer.parse("approx(keep=50,metric=haversine)")::fit);
    add("globe in bytes", places, Reducer.parse("compress(bytes=400,metric=haversine)")::fit);
    add(
        "far from zero",
        changed(flat, value -> 4e6 + value),
        Reducer.parse("approx(keep=50)")::fit);
    add(
        "one class",
        new Sample(flat.x(), new int[flat.size()]),
        Reducer.parse("compress(keep=2)")::fit);
    add(
        "odd labels",
        new Sample(flat.x(), IntStream.of(flat.y()).map(label -> 70_000 * label - 1).toArray()),
        Reducer.parse("exact(k=3)")::fit);
  }

  private static void addPrototypes() throws IOException {
    Sample wide = new Blobs(71, 4, 3).draw(400);
    for (String settings :
        List.of(
            "keep=8",
            "keep=8,metric=cosine",
            "keep=8,project=3",
            "keep=8,project=3,metric=cosine",
            "bytes=1k",
            "bytes=1k,metric=cosine")) {
      add(settings, wide, Reducer.parse("compress(" + settings + ")")::fit);
    }
    // Only four bits fit, in the map and in the rows.
    add("four bits", wide, Reducer.parse("compress(bytes=430,project=3)")::fit);
    add("two classes", new Blobs(5, 2, 4).draw(500), Reducer.parse("compress(bytes=340)")::fit);
    add(
        "updated",
        wide,
        data -> {
          int[] old = IntStream.range(0, data.size()).filter(row -> data.label(row) > 0).toArray();
          return Reducer.parse("compress(keep=9,project=4)")
              .fit(data.subset(old))
              .update(data)
              .without("2");
        });
    add(
        "an empty class",
        wide,
        data ->
            Reducer.parse("compress(keep=8)")
                .fit(data.withClassNames(List.of("a", "b", "c", "d", "none"))));
  }

  private static void addTables() throws IOException {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder("\"*/ \\\",??/,kind\n");
    StringBuilder places = new StringBuilder("longitude,latitude,kind\n");
    for (int row = 0; row < 300; row++) {
      int kind = row % NASTY.size();
      text.append(row % 17 == 0 ? -99.9 : 1000 * (kind + random.nextGaussian()))
          .append(",")
          .append(List.of("red", "/*", "blue").get((kind + random.nextInt(2)) % 3))
          .append(",\"" + NASTY.get(kind).replace("\"", "\"\"") + "\"\n");
      places.append(
          random.nextDouble(-170, -100 + 60 * kind)
              + ","
              + random.nextDouble(-80, 80)
              + ",k"
              + kind
              + "\n");
    }
    Table table = read(text, new TableReader().oneHot().na("-99.9", "1").fillMissing());
    ReferenceSet data = table.toReferenceSet(Scaler.fit(Scaler.Kind.STANDARD, table.rows()));
    double[][] queries = table.features();
    for (int i = 0; i < queries.length; i++) {
      queries[i][0] =
          i % 10 == 0
              ? Double.NaN
              : i % 10 == 1 ? -99.9 : i % 10 == 2 ? 1 : (float) random.nextDouble(-2000, 6000);
    }
    add("table", Reducer.parse("compress(keep=10)").fit(data), queries);
    add("table in bytes", Reducer.parse("compress(bytes=500)").fit(data), queries);
    add(
        "exact table",
        Thinners.exact(1).fit(data),
        Stream.of(queries).filter(query -> query[0] > 1).toArray(double[][]::new));
    Table globe = read(places, new TableReader());
    add(
        "longitude first",
        Reducer.parse("exact(metric=haversine)").fit(globe.toReferenceSet(Scaler.swapping())),
        changed(new Sample(globe.features(), globe.labels()), value -> 0.97 * value).x());
  }

  private static void addAwkward() throws IOException {
    Sample rows = new Blobs(2, 3, 1).draw(400);
    double[][] far = new double[rows.size()][];
    Arrays.setAll(
        far, i -> new double[] {rows.x()[i][0] + 1e6 * (1 + 2 * (i % 2)), rows.x()[i][1]});
    add("two far clusters", new Sample(far, rows.y()), Reducer.parse("compress(keep=12)")::fit);
    double[][] faint = new double[rows.size()][];
    Arrays.setAll(
        faint,
        i -> DoubleStream.of(rows.x()[i]).map(value -> value * Math.pow(10, -(i % 25))).toArray());
    add("short vectors", new Sample(faint, rows.y()), Reducer.parse("enn(k=1,metric=cosine)")::fit);
    add(
        "repeated rows",
        changed(rows, value -> 0.3 * Math.rint(value / 2)),
        Reducer.parse("compress(keep=9)")::fit);

    StringBuilder text = new StringBuilder("day,size,kind\n");
    for (int i = 0; i < rows.size(); i++) {
      text.append((10_000_000 + i % 2) + "," + (float) rows.x()[i][0] + ",k" + rows.y()[i] + "\n");
    }
    Table days = read(text, new TableReader());
    double[][] queries = changed(new Sample(days.features(), days.labels()), value -> value).x();
    add(
        "two dates",
        Reducer.parse("compress(keep=6)")
            .fit(days.toReferenceSet(Scaler.fit(Scaler.Kind.MINMAX, days.rows()))),
        queries);
    Table marked =
        read(text.toString().replace("1000000", ""), new TableReader().na("1e300").fillMissing());
    add(
        "a huge marker",
        Reducer.parse("compress(keep=6)").fit(marked.toReferenceSet()),
        changed(new Sample(marked.features(), marked.labels()), value -> value).x());
  }

  private static Table read(CharSequence text, TableReader reader) throws IOException {
    Path file = Files.writeString(Files.createTempFile("specimen", ".csv"), text);
    try {
      return reader.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static Sample changed(Sample rows, DoubleUnaryOperator change) {
    return new Sample(
        Stream.of(rows.x())
            .map(
                row ->
                    DoubleStream.of(row)
                        .map(value -> (float) change.applyAsDouble(value))
                        .toArray())
            .toArray(double[][]::new),
        rows.y());
  }

  /** The last hundred rows are the queries. */
  private static void add(String name, Sample rows, Function<ReferenceSet, KnnModel> fit)
      throws IOException {
    int training = rows.size() - 100;
    add(
        name,
        fit.apply(rows.subset(IntStream.range(0, training).toArray()).toSet()),
        Arrays.copyOfRange(changed(rows, value -> value).x(), training, rows.size()));
  }

  private static void add(String name, KnnModel fitted, double[][] queries) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    fitted.save(file);
    KnnModel model = KnnModel.load(new ByteArrayInputStream(file.toByteArray()));
    double[][] clear =
        Stream.of(queries).filter(query -> isClear(model, query)).toArray(double[][]::new);
    assertThat(clear.length).as(name).isGreaterThan(queries.length * 3 / 4);
    ALL.add(new Specimen(name, model, clear));
  }

  /** Returns whether the last row that votes is clearly nearer than the next. */
  private static boolean isClear(KnnModel model, double[] query) {
    boolean mapped = Internals.partsOf(model).coding().projection() != null;
    List<Neighbor> near =
        KnnModel.of(
                model.rows(),
                model.k() + 1,
                mapped ? Metric.EUCLIDEAN : model.metric(),
                Weights.UNIFORM)
            .neighbors(model.project(query));
    Neighbor last = near.get(model.k() - 1);
    Neighbor next = near.get(model.k());
    return last.label() == next.label() || next.distance() > last.distance() * (1 + 1e-4);
  }

  boolean inDoubles() {
    return Export.of(model).rounding().contains("computes in doubles");
  }

  /** Returns queries that the model refuses, and that are not how a float spells a marker. */
  double[][] refused() {
    Constant stored = new Constants(Internals.partsOf(model)).arrays().get("markers");
    double[] markers = stored == null ? new double[0] : stored.values();
    Stream<double[]> faulty =
        DoubleStream.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 91)
            .filter(value -> DoubleStream.of(markers).noneMatch(marker -> (float) marker == value))
            .mapToObj(
                value -> DoubleStream.generate(() -> value).limit(model.dimension()).toArray());
    return faulty
        .filter(query -> catchThrowable(() -> model.predict(query)) != null)
        .toArray(double[][]::new);
  }

  /** Takes, for each query, the label, the probabilities and any novelty. */
  void check(double[][] answers) {
    assertThat(answers.length).isEqualTo(queries.length);
    for (int i = 0; i < queries.length; i++) {
      Prediction own = model.explain(queries[i]);
      double[] expected =
          Stream.of(
                  DoubleStream.of(own.label()),
                  DoubleStream.of(own.probabilities()),
                  own.novelty().stream())
              .flatMapToDouble(some -> some)
              .toArray();
      assertThat(answers[i])
          .as("query %d", i)
          .containsExactly(expected, within(inDoubles() ? 1e-6 : 1e-3));
    }
  }

  /** Takes the same for the refused ones. */
  void checkRefusals(double[][] answers) {
    assertThat(answers.length).isEqualTo(refused().length).isPositive();
    for (double[] answer : answers) {
      assertThat(answer[0]).isEqualTo(model.labels()[0] == -1 ? -2 : -1);
      assertThat(DoubleStream.of(answer).skip(1).allMatch(Double::isNaN)).isTrue();
    }
  }

  /**
   * Returns an exact model on a grid with copies, and every query on and between its points, where
   * ties abound.
   */
  static Specimen onAGrid(String method) {
    Random random = new Random(6);
    double[][] x =
        Stream.generate(() -> random.ints(2, 0, 7).asDoubleStream().toArray())
            .limit(90)
            .toArray(double[][]::new);
    return new Specimen(
        method,
        Reducer.parse(method).fit(ReferenceSet.of(x, random.ints(x.length, 0, 3).toArray())),
        IntStream.range(0, 225)
            .mapToObj(i -> new double[] {i / 15 / 2.0, i % 15 / 2.0})
            .toArray(double[][]::new));
  }

  @Override
  public String toString() {
    return name;
  }
}
