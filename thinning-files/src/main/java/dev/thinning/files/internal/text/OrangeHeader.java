package dev.thinning.files.internal.text;

import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.files.internal.text.DelimiterSniffer.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header of Orange's files, which gives each column a type and a role: on two lines below the
 * names, or as letters before them, as in {@code cD#iris}.
 *
 * @param lines how many it covers below the names
 */
public record OrangeHeader(List<String> types, List<String> roles, int lines) {
  /** A list of values, with spaces between them, is a type too. */
  private static final Pattern TYPE =
      Pattern.compile("|[dcst]|discrete|continuous|string|text|time|categorical|numeric|basket");

  private static final Pattern ROLE = Pattern.compile("|[cmiw]|class|meta|ignore|weight|[^=]+=.*");
  private static final Pattern PREFIX = Pattern.compile("(?s)([cmi]?)([CDST]?)([cmi]?)#.+");

  /** Returns the header that some rows start with, if it is Orange's. */
  static Optional<OrangeHeader> of(List<Row> rows) {
    Row names = rows.get(0);
    if (rows.size() < 3 || rows.get(1).firstLine() != names.lastLine() + 1) {
      return inNames(names);
    }
    Row types = rows.get(1);
    List<String> roles =
        rows.get(2).firstLine() == types.lastLine() + 1 ? rows.get(2).cells() : List.of();
    boolean typed =
        types.cells().stream().allMatch(type -> TYPE.matcher(type).matches() || type.contains(" "))
            && types.numbers() == 0;
    boolean plainlyTyped =
        types.cells().stream().anyMatch(type -> !type.isEmpty() && TYPE.matcher(type).matches());
    boolean marked =
        roles.stream()
            .flatMap(OrangeHeader::words)
            .anyMatch(role -> role.matches("class|meta|ignore"));
    // Rows of single letters look like types, but have no gaps and come again.
    boolean apart =
        roles.stream().filter(role -> !role.isEmpty()).count() < types.filled()
            && rows.stream()
                .skip(2 + Math.min(1, roles.size()))
                .noneMatch(row -> row.cells().equals(types.cells()));
    boolean fits =
        typed
            && (marked || (plainlyTyped && apart))
            && roles.stream().flatMap(OrangeHeader::words).allMatch(ROLE.asMatchPredicate());
    return fits ? Optional.of(new OrangeHeader(types.cells(), roles, 2)) : inNames(names);
  }

  /** Names such as C# are common, so one must mark the class. */
  private static Optional<OrangeHeader> inNames(Row names) {
    List<String> types = new ArrayList<>();
    List<String> roles = new ArrayList<>();
    for (String name : names.cells()) {
      Matcher letters = PREFIX.matcher(name);
      types.add(letters.matches() ? letters.group(2).toLowerCase(Locale.ROOT) : "");
      roles.add(letters.matches() ? letters.group(1) + letters.group(3) : "");
    }
    return roles.contains("c") ? Optional.of(new OrangeHeader(types, roles, 0)) : Optional.empty();
  }

  private static Stream<String> words(String roles) {
    return Stream.of(roles.split("(?<!\\\\) +"));
  }

  private boolean hasRole(int column, String pattern) {
    return column < roles.size()
        && words(roles.get(column)).anyMatch(role -> role.matches(pattern));
  }

  /** Returns whether a word is one of Orange's own for a missing value. */
  static boolean isMissing(String cell) {
    return cell.equals("~") || cell.equals(".");
  }

  /** Returns a layout with the label marked, and no feature that Orange would leave out. */
  FileSchema applyTo(FileSchema plain) {
    List<FileSchema.Column> columns = new ArrayList<>();
    List<Integer> labels =
        IntStream.range(0, plain.count()).filter(c -> hasRole(c, "c|class")).boxed().toList();
    for (int c = 0; c < plain.count(); c++) {
      String type = c < types.size() ? types.get(c) : "";
      boolean unused =
          hasRole(c, "[miw]|meta|ignore|weight") || type.matches("s|string|text|basket");
      boolean coded = plain.kind(c) == Kind.NUMBER && type.matches("d|discrete|categorical|.* .*");
      columns.add(
          new FileSchema.Column(
              plain.name(c),
              unused && !labels.contains(c) ? Kind.UNUSED : coded ? Kind.NUMERAL : plain.kind(c)));
    }
    return new FileSchema(columns, true, labels);
  }

  /**
   * Returns the lines that go below the names of so many columns, of which one has labels from
   * elsewhere.
   */
  public List<List<String>> linesFor(int count, int label) {
    return lines == 0
        ? List.of()
        : List.of(with(types, count, label, "discrete"), with(roles, count, label, "class"));
  }

  private static List<String> with(List<String> cells, int count, int place, String word) {
    return IntStream.range(0, count)
        .mapToObj(c -> c == place ? word : c < cells.size() ? cells.get(c) : "")
        .toList();
  }

  /** Returns those of new rows. */
  public List<List<String>> linesFor(NewRows rows) {
    int count = rows.names().size();
    return new OrangeHeader(Collections.nCopies(count, "continuous"), List.of(), lines)
        .linesFor(count, rows.labelPlace());
  }
}
