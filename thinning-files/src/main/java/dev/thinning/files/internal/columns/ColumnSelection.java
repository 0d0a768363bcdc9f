package dev.thinning.files.internal.columns;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which columns of a file are features, in what order, and which is the label. */
public final class ColumnSelection {
  public static final int NO_LABEL = Columns.ABSENT;
  private static final int MOST_NAMED = 20;

  /** What the user asked for. Columns are names, or numbers from 1. */
  public record Request(
      boolean labelled,
      @Nullable String label,
      List<String> features,
      List<String> ignored,
      boolean oneHot,
      List<String> categorical,
      @Nullable String group,
      @Nullable String weight) {
    /** Returns the columns that were named as anything but features. */
    public List<String> others() {
      return Stream.of(
              ignored.stream(),
              Stream.ofNullable(label),
              Stream.ofNullable(group),
              Stream.ofNullable(weight))
          .flatMap(names -> names)
          .toList();
    }
  }

  private final FileSchema layout;
  private final int label;
  private final int[] features;

  /** The places among the features of those that hold categories. */
  private final BitSet categorical;

  private boolean labelIsGuessed;
  private boolean matchedByGuess;
  private boolean featuresAreGuessed;
  private boolean followsAnother = true;
  private OptionalInt group = OptionalInt.empty();
  private OptionalInt weight = OptionalInt.empty();

  private ColumnSelection(FileSchema layout, int label, int[] features, BitSet categorical) {
    this.layout = layout;
    this.label = label;
    this.features = features;
    this.categorical = categorical;
  }

  /** Takes columns that are known, and what each of the features' columns became. */
  public static ColumnSelection of(
      FileSchema layout, int label, List<Integer> features, List<Column> parts) {
    BitSet categorical = new BitSet();
    IntStream.range(0, parts.size())
        .filter(i -> parts.get(i).isEncoded())
        .forEach(categorical::set);
    ColumnSelection columns =
        new ColumnSelection(
            layout, label, features.stream().mapToInt(c -> c).toArray(), categorical);
    columns.requireFlat();
    return columns;
  }

  ColumnSelection withGroup(int column) {
    ColumnSelection grouped = withLabel(label);
    grouped.group = column == Columns.ABSENT ? OptionalInt.empty() : OptionalInt.of(column);
    return grouped;
  }

  /** Takes other columns, in some file, for these same features. */
  ColumnSelection movedTo(FileSchema other, int otherLabel, int[] columns, boolean byGuess) {
    ColumnSelection moved = new ColumnSelection(other, otherLabel, columns, categorical);
    moved.matchedByGuess = byGuess;
    moved.requireFlat();
    return moved;
  }

  boolean hasCategories() {
    return !categorical.isEmpty();
  }

  public static ColumnSelection choose(FileSchema layout, Request request) {
    BitSet ignored = find(layout, request.ignored());
    int given = request.label() == null ? NO_LABEL : layout.find(request.label());
    findAside(layout, request.group(), "group", given).ifPresent(ignored::set);
    findAside(layout, request.weight(), "weight", given).ifPresent(ignored::set);
    BitSet named = find(layout, request.categorical());
    BitSet chosen = find(layout, request.features());
    BitSet noLabel = (BitSet) ignored.clone();
    noLabel.or(request.label() == null ? chosen : new BitSet());
    int label = request.labelled() ? findLabel(layout, request.label(), noLabel) : NO_LABEL;
    if (chosen.isEmpty()) {
      layout.features().forEach(chosen::set);
    }
    int[] features =
        IntStream.range(0, layout.count())
            .filter(
                c ->
                    c != label
                        && !ignored.get(c)
                        && (chosen.isEmpty() ? layout.kind(c) != Kind.UNUSED : chosen.get(c)))
            .toArray();
    if (request.labelled() && label == NO_LABEL && features.length > 0) {
      throw new InputException("no column is left to be the label");
    }
    if (features.length == 0) {
      throw new InputException(
          layout.count() == 1
              ? "there is only one column, but a feature and a label are needed; if the labels are in another file, give --labels FILE"
                  + (layout.kind(0) == Kind.TEXT
                      ? ", and if there are more columns, give --delimiter"
                      : "")
              : "no column is left to be a feature");
    }
    BitSet categorical = new BitSet();
    for (int i = 0; i < features.length; i++) {
      boolean text = layout.kind(features[i]).isWords();
      categorical.set(i, named.get(features[i]) || (text && request.oneHot()));
    }
    ColumnSelection columns = new ColumnSelection(layout, label, features, categorical);
    columns.requireEncoded(request.categorical());
    columns.setAside(request);
    columns.labelIsGuessed =
        request.labelled() && request.label() == null && !layout.labels().contains(label);
    columns.followsAnother = false;
    columns.featuresAreGuessed = chosen.isEmpty();
    return columns;
  }

  /** Takes the columns that a request names for the group and the weight. Returns this. */
  public ColumnSelection setAside(Request request) {
    group = findAside(layout, request.group(), "group", label);
    weight = findAside(layout, request.weight(), "weight", label);
    requireFlat();
    return this;
  }

  private static OptionalInt findAside(
      FileSchema layout, @Nullable String name, String role, int label) {
    if (name != null && layout.find(name) == label) {
      throw new InputException(
          layout.describe(label) + " cannot be both the label and the " + role);
    }
    return name == null ? OptionalInt.empty() : OptionalInt.of(layout.find(name));
  }

  public static BitSet find(FileSchema layout, List<String> names) {
    BitSet found = new BitSet();
    names.forEach(name -> layout.findSome(name).forEach(found::set));
    return found;
  }

  static int findLabel(FileSchema layout, @Nullable String wanted, BitSet ignored) {
    if (wanted != null) {
      int label = layout.find(wanted);
      if (ignored.get(label)) {
        throw new InputException(layout.describe(label) + " cannot be both the label and ignored");
      }
      return label;
    }
    List<Integer> marked = layout.labels().stream().filter(c -> !ignored.get(c)).toList();
    if (marked.size() > 1) {
      throw new InputException(
          "%s or %s could be the label; choose one with --label"
              .formatted(layout.describe(marked.get(0)), layout.describe(marked.get(1))));
    }
    if (!marked.isEmpty()) {
      return marked.get(0);
    }
    int[] open =
        IntStream.range(0, layout.count())
            .filter(c -> !ignored.get(c) && layout.kind(c) != Kind.UNUSED)
            .toArray();
    int last = open.length == 0 ? NO_LABEL : open[open.length - 1];
    return last == NO_LABEL
            || layout.kind(last) != Kind.VECTOR
            || FileSchema.isLabelName(layout.name(last))
        ? last
        : labelBeforeVectors(layout, open);
  }

  /** Embeddings often come last, and then only a name or the lack of a rival shows the label. */
  private static int labelBeforeVectors(FileSchema layout, int[] open) {
    int[] plain = Arrays.stream(open).filter(c -> layout.kind(c) != Kind.VECTOR).toArray();
    int[] likely =
        plain.length == 1
            ? plain
            : Arrays.stream(plain).filter(c -> FileSchema.isLabelName(layout.name(c))).toArray();
    if (likely.length != 1) {
      throw new InputException(
          plain.length == 0
              ? "there are only vectors, and no column for the label"
              : "the last column holds vectors; say with --label which is the label");
    }
    return likely[0];
  }

  /** Refuses a wish to encode columns of which none is encoded here. */
  public void requireEncoded(List<String> names) {
    BitSet encoded = new BitSet();
    categorical.stream().forEach(place -> encoded.set(features[place]));
    for (String name : names) {
      if (layout.findSome(name).noneMatch(encoded::get)) {
        throw new InputException(
            "--categorical "
                + quote(name)
                + " has no effect, since that is no encoded feature of the training set");
      }
    }
  }

  public ColumnSelection withLabel(int column) {
    ColumnSelection labelled = new ColumnSelection(layout, column, features, categorical);
    labelled.matchedByGuess = matchedByGuess;
    return labelled;
  }

  /**
   * Returns what is left to read if one column, which is no feature of the table, comes from
   * elsewhere.
   */
  public ColumnSelection without(int column) {
    ColumnSelection rest =
        new ColumnSelection(
            layout,
            label == column ? NO_LABEL : label,
            Arrays.stream(features).filter(c -> c != column).toArray(),
            categorical);
    rest.featuresAreGuessed = featuresAreGuessed;
    rest.group = group;
    rest.weight = weight;
    return rest;
  }

  private void requireFlat() {
    int[] nested = all().filter(c -> layout.kind(c) == Kind.NESTED).toArray();
    if (nested.length > 0) {
      throw new InputException(
          layout.describe(nested[0])
              + " is nested; flatten it, or give --ignore "
              + handles(nested));
    }
  }

  /** Names some columns in an option. Many go by their numbers, in ranges. */
  public String handles(int[] columns) {
    int[] sorted = Arrays.stream(columns).sorted().toArray();
    if (sorted.length <= MOST_NAMED) {
      return Arrays.stream(sorted).mapToObj(this::handle).collect(Collectors.joining(","));
    }
    StringJoiner ranges = new StringJoiner(",");
    for (int from = 0, to = 0; from < sorted.length; from = ++to) {
      while (to + 1 < sorted.length && sorted[to + 1] == sorted[to] + 1) {
        to++;
      }
      ranges.add(from == to ? handle(sorted[from]) : (sorted[from] + 1) + "-" + (sorted[to] + 1));
    }
    return ranges.toString();
  }

  /** Returns a way to name a column in an option, with nothing that a shell would need quoted. */
  public String handle(int column) {
    String name = layout.name(column);
    boolean unique = layout.columns().stream().filter(c -> c.name().equals(name)).count() == 1;
    if (unique && name.matches("[A-Za-z_][\\w.-]{0,40}")) {
      return name;
    }
    // A column that is named by a number goes before the one that has it.
    String number = String.valueOf(column + 1);
    while (layout.names().contains(number)) {
      number = "0" + number;
    }
    return number;
  }

  public FileSchema layout() {
    return layout;
  }

  public int label() {
    return label;
  }

  /** Returns whether neither the user nor the format said which column is the label. */
  public boolean labelIsGuessed() {
    return labelIsGuessed;
  }

  /** Returns whether a missing column was taken to be the label, though it could be another. */
  public boolean isMatchedByGuess() {
    return matchedByGuess;
  }

  /** Returns whether the features are just whatever was left. */
  public boolean featuresAreGuessed() {
    return featuresAreGuessed;
  }

  /** Returns whether another file settled what the columns hold, whatever they look like here. */
  public boolean followsAnother() {
    return followsAnother;
  }

  /** Returns every column that is read. */
  public IntStream all() {
    return IntStream.concat(
            Arrays.stream(features),
            IntStream.of(label, group.orElse(NO_LABEL), weight.orElse(NO_LABEL)))
        .filter(c -> c != NO_LABEL);
  }

  public boolean isVector(int place) {
    return !isCategorical(place) && layout.kind(features[place]) == Kind.VECTOR;
  }

  /** Returns whether floats can hold every feature. */
  public boolean areSingle() {
    return categorical.isEmpty()
        && Arrays.stream(features).allMatch(c -> layout.columns().get(c).single());
  }

  public OptionalInt group() {
    return group;
  }

  public OptionalInt weight() {
    return weight;
  }

  public int featureCount() {
    return features.length;
  }

  /** Returns the columns of the features. */
  public BitSet featureColumns() {
    BitSet used = new BitSet();
    Arrays.stream(features).forEach(used::set);
    return used;
  }

  /** Returns the column of a feature, before any is encoded. */
  public int feature(int place) {
    return features[place];
  }

  public boolean isCategorical(int place) {
    return categorical.get(place);
  }

  /** Returns the columns that are read as numbers. */
  public int[] numeric() {
    return IntStream.range(0, features.length)
        .filter(i -> !categorical.get(i) && !isVector(i))
        .map(i -> features[i])
        .toArray();
  }

  /** Returns the names of the columns that are neither a feature nor the label. */
  public List<String> unusedNames() {
    BitSet used = featureColumns();
    return IntStream.range(0, layout.count())
        .filter(c -> c != label && !used.get(c))
        .mapToObj(layout::name)
        .toList();
  }
}
