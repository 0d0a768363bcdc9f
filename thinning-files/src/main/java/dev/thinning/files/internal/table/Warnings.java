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
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Looks over a table for the mistakes that parse without complaint. */
public final class Warnings {
  private static final Pattern ID_NAME =
      Pattern.compile(
          "(?i:(.*[^a-z])?id([^a-z].*)?|index|idx|row|rownames?|no\\.?|#|key)|.*[a-z]I[dD]");
  private static final int MOST_SAMPLED_VALUES = 2_000_000;
  private static final int MOST_SAMPLED_ROWS = 5000;
  private static final int FEWEST_ROWS = 20;
  private static final double MOSTLY = 0.9;
  private static final int MANY_CLASSES = 12;
  private static final int UNEQUAL_SPREAD = 50;
  private static final int MOST_OF_A_KIND = 3;

  private final Format format;
  private final Content table;
  private final List<String> names;
  private final ColumnSelection columns;
  private final double[][] sample;

  /** Where each feature column starts in a row. */
  private final int[] offsets;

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
    Arrays.setAll(sample, i -> table.rows().get((int) ((long) i * table.rows().size() / count)));
  }

  private double[] values(int feature) {
    return Arrays.stream(sample).mapToDouble(row -> row[feature]).toArray();
  }

  public List<String> aboutColumns() {
    List<String> found = new ArrayList<>(format.warnings());
    found.addAll(table.warnings());
    otherLabel().ifPresent(found::add);
    IntStream.range(0, columns.featureCount())
        .filter(place -> columns.featureCount() > 1 && looksLikeId(place))
        .limit(MOST_OF_A_KIND)
        .map(columns::feature)
        .forEach(
            c ->
                found.add(
                    "%s looks like an id; if it is one, give --ignore %s"
                        .formatted(columns.layout().describe(c), columns.handle(c))));
    continuousLabel().ifPresent(found::add);
    twinLabels().stream().limit(MOST_OF_A_KIND).forEach(found::add);
    return found;
  }

  public static Optional<String> aboutOneClass(Content table) {
    ColumnSelection columns = table.columns();
    if (!columns.labelIsGuessed() || table.convention().classes().size() != 1) {
      return Optional.empty();
    }
    int likely = namedLikeLabel(columns).findFirst().orElse(columns.feature(0));
    return Optional.of(
        "%s was taken for the label, but is %s in every row; say which column is the label, as in --label %s, or confirm it with --label %s"
            .formatted(
                columns.layout().describe(columns.label()),
                quote(table.convention().classes().get(0)),
                columns.handle(likely),
                columns.handle(columns.label())));
  }

  private static IntStream namedLikeLabel(ColumnSelection columns) {
    return IntStream.range(0, columns.featureCount())
        .map(columns::feature)
        .filter(c -> FileSchema.isLabelName(columns.layout().name(c)));
  }

  private Optional<String> otherLabel() {
    FileSchema layout = columns.layout();
    if (!columns.labelIsGuessed() || FileSchema.isLabelName(layout.name(columns.label()))) {
      return Optional.empty();
    }
    return namedLikeLabel(columns)
        .mapToObj(
            c ->
                "%s is read as a feature, and %s as the label; if that is wrong, give --label %s"
                    .formatted(
                        layout.describe(c), layout.describe(columns.label()), columns.handle(c)))
        .findFirst();
  }

  private boolean looksLikeId(int place) {
    if (columns.isVector(place)) {
      return false;
    }
    int n = sample.length;
    if (columns.isCategorical(place)) {
      return n >= FEWEST_ROWS
          && table.convention().parts().get(place).categories().size()
              > MOSTLY * table.rows().size();
    }
    double[] values = values(offsets[place]);
    if (n < 2 || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))) {
      return false;
    }
    double distinct = (double) Arrays.stream(values).distinct().count() / n;
    if (ID_NAME.matcher(columns.layout().name(columns.feature(place))).matches()) {
      return distinct > 0.5;
    }
    long rising = IntStream.range(1, n).filter(i -> values[i] > values[i - 1]).count();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    // Shuffled row numbers fill their range, which measurements do not.
    boolean dense = distinct == 1 && range.getMax() - range.getMin() < 2.0 * table.rows().size();
    boolean nameless = !columns.layout().named() && columns.feature(place) == 0;
    return n >= FEWEST_ROWS
        && distinct > MOSTLY
        && (nameless || (dense && columns.feature(place) == 0) || rising > MOSTLY * n);
  }

  private Optional<String> continuousLabel() {
    List<String> classes = table.convention().classes();
    boolean numbers = classes.stream().allMatch(Numbers::isNumber);
    boolean fractions =
        numbers && classes.stream().mapToDouble(Numbers::valueOf).anyMatch(v -> v % 1 != 0);
    boolean scattered = classes.size() > table.rows().size() / (numbers ? 5 : 2);
    if (classes.size() > MANY_CLASSES
        ? fractions || scattered
        : fractions && scattered && classes.size() > 4) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the label looks %s: it has %,d values in %,d rows; --label chooses another column",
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
                  .replaceAll("\\s|(?<=\\p{L})[_-](?=\\p{L})", "");
      String twin = firstWithKey.putIfAbsent(key, label);
      if (twin != null) {
        found.add(
            "the labels %s and %s differ only in %s, but are separate classes"
                .formatted(quote(twin), quote(label), number ? "spelling" : "case or spacing"));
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
    return spreads[wide] / spreads[varying.size() > FEWEST_ROWS ? typical : narrow] < UNEQUAL_SPREAD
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
