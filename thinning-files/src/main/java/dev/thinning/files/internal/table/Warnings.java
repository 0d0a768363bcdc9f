package dev.thinning.files.internal.table;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import dev.thinning.input.CellText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks over a table for the mistakes that parse without complaint. */
public final class Warnings {
  private static final int MOST_SAMPLED_VALUES = 2_000_000;
  private static final int MOST_SAMPLED_ROWS = 5000;
  private static final double MOSTLY = 0.9;

  /** With more features, the narrowest says little of the rest. */
  private static final int FEW_FEATURES = 20;

  private static final int UNEQUAL_SPREAD = 50;
  private static final int MOST_OF_A_KIND = 3;

  private final Format format;
  private final Content table;
  private final List<String> names;
  private final ColumnSelection columns;
  private final double[][] sample;

  /** Where each feature column starts in a row. */
  private final int[] offsets;

  /** The values of the features that have been looked at, under their places. */
  private final Map<Integer, Tally> tallies = new HashMap<>();

  public Warnings(Loaded file) {
    format = file.format();
    table = file.content();
    names = table.convention().featureNames();
    columns = table.columns();
    offsets = new int[columns.featureCount()];
    for (int place = 1; place < offsets.length; place++) {
      offsets[place] = offsets[place - 1] + table.convention().parts().get(place - 1).width();
    }
    int most = Math.min(MOST_SAMPLED_ROWS, Math.max(1, MOST_SAMPLED_VALUES / names.size()));
    int count = Math.min(table.rows().size(), most);
    sample = new double[count][];
    Arrays.setAll(sample, i -> table.rows().get(rowOf(i)));
  }

  private int rowOf(int sampled) {
    return (int) ((long) sampled * table.rows().size() / sample.length);
  }

  private double[] values(int feature) {
    return Arrays.stream(sample).mapToDouble(row -> row[feature]).toArray();
  }

  public List<Warning> aboutColumns() {
    List<Warning> found = new ArrayList<>();
    Stream.concat(format.warnings().stream(), table.warnings().stream())
        .map(Warning::new)
        .forEach(found::add);
    aboutLabel().ifPresent(found::add);
    if (format instanceof LabelsApart) {
      found.addAll(aboutOwnLabels());
    }
    found.addAll(aboutIds());
    twinLabels().stream().limit(MOST_OF_A_KIND).map(Warning::new).forEach(found::add);
    return found;
  }

  public static Optional<String> aboutOneClass(Loaded file) {
    ColumnSelection columns = file.content().columns();
    List<String> classes = file.content().convention().classes();
    if (!columns.labelIsGuessed() || classes.size() != 1) {
      return Optional.empty();
    }
    Warnings warnings = new Warnings(file);
    return Optional.of(
        "%s was taken for the label, but is %s in every row; say which column is the label%s, or confirm it with --label %s"
            .formatted(
                columns.layout().describe(columns.label()),
                quote(classes.get(0)),
                warnings
                    .relabelling(warnings.labels())
                    .map(other -> ", as in " + String.join(" ", other.options))
                    .orElse(""),
                columns.handle(columns.label())));
  }

  private record Relabelling(int column, List<String> options) {}

  /**
   * The column that was the label becomes a feature, unless it is text, which may well spell out
   * the true label.
   */
  private Optional<Relabelling> relabelling(Tally label) {
    return likelierThan(label).find().stream()
        .map(columns::feature)
        .mapToObj(
            column -> {
              List<String> options = new ArrayList<>(List.of("--label", columns.handle(column)));
              if (!label.isNumeric()
                  && columns.layout().kind(columns.label()) != FileSchema.Kind.BOOLEAN) {
                options.addAll(List.of("--ignore", columns.handle(columns.label())));
              }
              return new Relabelling(column, options);
            })
        .findFirst();
  }

  /**
   * Only a guess needs them. A sample could miss a rare class, or keep in step with classes that
   * take turns.
   */
  private Tally labels() {
    Tally labels = new Tally();
    if (columns.labelIsGuessed()) {
      List<String> classes = table.convention().classes();
      int[] sizes = new int[classes.size()];
      IntStream.of(table.labels()).forEach(label -> sizes[label]++);
      IntStream.range(0, sizes.length)
          .forEach(label -> labels.add(classes.get(label), sizes[label]));
    }
    return labels;
  }

  private LikelierLabel likelierThan(Tally label) {
    return new LikelierLabel(
        format, columns, label, place -> tallies.computeIfAbsent(place, this::tally));
  }

  private Tally tally(int place) {
    Tally tally = new Tally();
    List<String> categories = table.convention().parts().get(place).categories();
    for (double[] row : sample) {
      if (categories.isEmpty()) {
        tally.add(row[offsets[place]]);
      }
      IntStream.range(0, categories.size())
          .filter(i -> row[offsets[place] + i] == 1)
          .forEach(i -> tally.add(categories.get(i)));
    }
    return tally;
  }

  private Optional<Warning> aboutLabel() {
    FileSchema layout = columns.layout();
    Tally label = labels();
    Optional<String> unfit =
        continuousLabel()
            .or(
                () ->
                    Optional.of("the label's values look like those of a feature")
                        .filter(any -> likelierThan(label).lastLooksLikeFeature()));
    return relabelling(label)
        .map(
            other ->
                Warning.advising(
                    "%s is read as a feature, and %s as the label%s; if that is wrong"
                        .formatted(
                            layout.describe(other.column),
                            layout.describe(columns.label()),
                            unfit.map(", but "::concat).orElse("")),
                    other.options))
        .or(
            () ->
                unfit.map(
                    clause ->
                        new Warning(
                            clause
                                + "; --label chooses another column"
                                + (columns.labelIsGuessed()
                                    ? ", and --labels another file"
                                    : ""))));
  }

  /** Beside labels from another file, one of the file's own would give the answer away. */
  private List<Warning> aboutOwnLabels() {
    return columns.featureColumns().stream()
        .filter(c -> FileSchema.isLabelName(columns.layout().name(c)))
        .mapToObj(
            c ->
                Warning.advising(
                    columns.layout().describe(c) + " is read as a feature; if it is a label too",
                    List.of("--ignore", columns.handle(c))))
        .toList();
  }

  private List<Warning> aboutIds() {
    if (columns.featureCount() == 1) {
      return List.of();
    }
    double[][] next =
        IntStream.range(0, sample.length)
            .filter(i -> rowOf(i) + 1 < table.rows().size())
            .mapToObj(i -> table.rows().get(rowOf(i) + 1))
            .toArray(double[][]::new);
    return IntStream.range(0, columns.featureCount())
        .boxed()
        .flatMap(
            place ->
                likeness(place, next)
                    .map(
                        what ->
                            Warning.advising(
                                "%s looks like %s; if it is one"
                                    .formatted(
                                        columns.layout().describe(columns.feature(place)), what),
                                List.of("--ignore", columns.handle(columns.feature(place)))))
                    .stream())
        .limit(Math.min(MOST_OF_A_KIND, columns.featureCount() - 1))
        .toList();
  }

  /** Takes the row after each one of the sample. */
  private Optional<String> likeness(int place, double[][] next) {
    int rows = table.rows().size();
    int feature = offsets[place];
    if (columns.isVector(place) || columns.isCategorical(place)) {
      return Optional.of("an id")
          .filter(
              any ->
                  rows >= Tally.FEWEST_ROWS
                      && table.convention().parts().get(place).categories().size() > MOSTLY * rows);
    }
    double[] steps =
        IntStream.range(0, next.length)
            .mapToDouble(i -> next[i][feature] - sample[i][feature])
            .toArray();
    return Ids.judge(columns.layout(), columns.feature(place), values(feature), steps, rows);
  }

  private Optional<String> continuousLabel() {
    List<String> classes = table.convention().classes();
    boolean numbers = classes.stream().allMatch(Numbers::isNumber);
    boolean fractions =
        numbers && classes.stream().mapToDouble(Numbers::valueOf).anyMatch(v -> v % 1 != 0);
    boolean scattered = classes.size() > table.rows().size() / (numbers ? 5 : 2);
    if (classes.size() > Tally.MANY_CLASSES
        ? fractions || scattered
        : fractions && scattered && classes.size() > 4) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the label looks %s: it has %,d values in %,d rows",
              numbers ? "continuous" : "like an id",
              classes.size(),
              table.rows().size()));
    }
    return Optional.empty();
  }

  public static Optional<String> aboutMatch(Loaded file) {
    Content queries = file.content();
    List<String> clauses = new ArrayList<>(file.format().warnings());
    clauses.addAll(queries.warnings());
    if (queries.columns().isMatchedByGuess()) {
      clauses.add(
          "the queries have no header and lack one column, which is taken to be the label and not an ignored one");
    }
    // In JSON, a key in another case looks like a gap in the one that is read.
    Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    queries.convention().parts().forEach(part -> used.add(part.name()));
    queries.columns().unusedNames().stream()
        .filter(name -> !queries.convention().fill().isEmpty() && used.contains(name))
        .findFirst()
        .ifPresent(
            name ->
                clauses.add(
                    quote(name) + " differs from a feature's name only in case, and is left out"));
    List<String> unknown = queries.unknownCategories();
    if (!unknown.isEmpty()) {
      clauses.add(
          "the queries have categories that the training set lacks, which count as none of its own, such as "
              + String.join(" and ", unknown.subList(0, Math.min(3, unknown.size()))));
    }
    return clauses.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", clauses));
  }

  private List<String> twinLabels() {
    Map<String, String> firstWithKey = new HashMap<>();
    List<String> found = new ArrayList<>();
    for (String label : table.convention().classes()) {
      boolean number = Numbers.isNumber(label);
      String key =
          number
              ? CellText.exactly(
                  Double.isNaN(Numbers.parse(label))
                      ? String.valueOf(Numbers.valueOf(label))
                      : label)
              : Normalizer.normalize(label, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceAll("\\s|(?<=\\p{L})[_-](?=\\p{L})|(?<=\\w)\\.$", "");
      String twin = firstWithKey.putIfAbsent(key, label);
      if (twin != null) {
        found.add(
            "the labels %s and %s differ only in %s, but are separate classes"
                .formatted(
                    quote(twin),
                    quote(label),
                    number
                        ? "spelling"
                        : twin.endsWith(".") == label.endsWith(".")
                            ? "case or spacing"
                            : "a full stop"));
      }
    }
    return found;
  }

  public Optional<String> aboutScale() {
    double[] spreads = IntStream.range(0, sample[0].length).mapToDouble(this::spread).toArray();
    List<Integer> varying =
        IntStream.range(0, spreads.length)
            .filter(feature -> spreads[feature] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(feature -> spreads[feature]))
            .toList();
    if (varying.isEmpty()) {
      return Optional.empty();
    }
    int narrow = varying.get(0);
    int wide = varying.get(varying.size() - 1);
    // An image has a few pixels that hardly vary, and yet one scale.
    int typical = varying.get(varying.size() / 4);
    return spreads[wide] / spreads[varying.size() > FEW_FEATURES ? typical : narrow]
            < UNEQUAL_SPREAD
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the features have very unequal scales: %s spreads %s times as widely as %s;"
                    + " consider --scale standard",
                quote(names.get(wide)),
                inWords(spreads[wide] / spreads[narrow]),
                quote(names.get(narrow))));
  }

  private static String inWords(double ratio) {
    return ratio > 1e9 ? "over a billion" : String.format(Locale.ROOT, "%,.0f", ratio);
  }

  /**
   * Returns the standard deviation, or half the least step between values if that is more. A column
   * that is seldom 1 hardly deviates, and yet counts in full wherever it differs.
   */
  private double spread(int feature) {
    double[] values = Arrays.stream(values(feature)).sorted().toArray();
    // Halves cannot overflow, and nor can squares in units of the range.
    double unit = values[values.length - 1] / 2 - values[0] / 2;
    if (unit == 0) {
      return 0;
    }
    double[] shares =
        Arrays.stream(values).map(value -> (value / 2 - values[0] / 2) / unit).toArray();
    double mean = Arrays.stream(shares).average().orElseThrow();
    double variance =
        Arrays.stream(shares).map(share -> (share - mean) * (share - mean)).average().orElseThrow();
    double step =
        IntStream.range(1, shares.length)
            .mapToDouble(i -> shares[i] - shares[i - 1])
            .filter(gap -> gap > 0)
            .min()
            .orElseThrow();
    return 2 * Math.max(Math.sqrt(variance), step / 2) * unit;
  }
}
