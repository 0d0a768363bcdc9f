package dev.thinning.files.internal.columns;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How one table's columns became features and labels, for another file to follow.
 *
 * @param parts what each of the feature columns became
 * @param classes none if the other file has classes of its own
 * @param fill for each feature, what stands for a missing value, or nothing if gaps are not filled
 */
public record Convention(
    ColumnSelection columns, List<Column> parts, List<String> classes, List<Double> fill) {
  private static final Pattern ELEMENT = Pattern.compile("(?s)(.*)\\[\\d+\\]");

  /** Finds the way from a file's columns to features of known names. */
  public static Convention of(
      FileSchema layout,
      List<String> features,
      String labelName,
      List<String> classes,
      List<Double> fill) {
    Set<String> columnNames = Set.copyOf(layout.names());
    List<Column> parts = new ArrayList<>();

    for (int from = 0; from < features.size(); from += parts.get(parts.size() - 1).width()) {
      parts.add(firstPart(features.subList(from, features.size()), columnNames));
    }

    int label = layout.findAll(List.of(labelName)).get(0);
    List<Integer> columns = layout.findAll(parts.stream().map(Column::name).toList());
    return new Convention(ColumnSelection.of(layout, label, columns, parts), parts, classes, fill);
  }

  /** Returns the convention of a file that is not at hand. */
  public static Convention of(Columns known, List<String> classes) {
    Columns.Layout layout = known.layout();
    ColumnSelection columns =
        ColumnSelection.of(
            FileSchema.ofNames(layout.names(), layout.named()),
            layout.label(),
            layout.places(),
            known.features());
    return new Convention(
        columns.withGroup(layout.group()), known.features(), classes, known.fill());
  }

  /** Returns all that another file needs in order to follow this one, but for the classes. */
  public Columns describe(Columns.Syntax syntax, int cellsPerLine, Habits habits) {
    return new Columns(
        parts,
        fill,
        new Columns.Layout(
            columns.layout().names(),
            columns.layout().named(),
            IntStream.range(0, parts.size()).mapToObj(columns::feature).toList(),
            columns.label(),
            columns.group().orElse(columns.weight().orElse(Columns.ABSENT)),
            syntax,
            cellsPerLine),
        habits);
  }

  private static Column firstPart(List<String> features, Set<String> columns) {
    int end = endOfColumnName(features.get(0), columns);
    String name = features.get(0).substring(0, end);
    if (name.equals(features.get(0))) {
      return new Column(name, 0, List.of());
    }
    List<String> own =
        features.stream()
            .takeWhile(
                feature ->
                    feature.length() > end
                        && feature.startsWith(name)
                        && endOfColumnName(feature, columns) == end)
            .map(feature -> feature.substring(end + 1))
            .toList();
    return features.get(0).charAt(end) == '['
        ? new Column(name, own.size(), List.of())
        : new Column(name, 0, own);
  }

  private static int endOfColumnName(String feature, Set<String> columns) {
    for (int end = feature.length(); end > 0; end = feature.lastIndexOf('=', end - 1)) {
      if (columns.contains(feature.substring(0, end))) {
        return end;
      }
    }
    Matcher element = ELEMENT.matcher(feature);
    if (!element.matches() || !columns.contains(element.group(1))) {
      throw new InputException("no column gives the report's feature " + quote(feature));
    }
    return element.end(1);
  }

  public List<String> featureNames() {
    return parts.stream().flatMap(Column::featureNames).toList();
  }

  /** Refuses an encoding whose features could not be told from other columns by their names. */
  public void requireDistinctNames() {
    Set<String> taken = new HashSet<>(columns.layout().names());
    for (Column part : parts) {
      for (String category : part.categories()) {
        if (!taken.add(part.name() + "=" + category)) {
          throw new InputException(
              "encoding %s gives a column %s, but there is one of that name already; rename one of them"
                  .formatted(quote(part.name()), quote(part.name() + "=" + category)));
        }
      }
    }
  }

  /** Returns the place of a feature column's first feature. */
  public int offset(int place) {
    return parts.stream().limit(place).mapToInt(Column::width).sum();
  }

  public BitSet floats() {
    BitSet floats = new BitSet();
    for (int place = 0, at = 0; place < parts.size(); at += parts.get(place++).width()) {
      boolean single =
          !columns.isCategorical(place)
              && columns.layout().columns().get(columns.feature(place)).single();
      floats.set(at, at + parts.get(place).width(), single);
    }
    return floats;
  }

  public int width() {
    return offset(parts.size());
  }

  /** Returns the label's place among the columns of new rows, where each category has its own. */
  public int labelPlaceInNewRows() {
    return IntStream.range(0, parts.size())
        .filter(place -> columns.feature(place) < columns.label())
        .map(place -> Math.max(1, parts.get(place).categories().size()))
        .sum();
  }

  /** Returns whether new rows need a header, which an encoded column does even if it had none. */
  public boolean namesNewRows() {
    return !columns.layout().names().stream().allMatch(FileSchema::isMadeUp)
        || parts.stream().anyMatch(part -> part.isEncoded());
  }
}
