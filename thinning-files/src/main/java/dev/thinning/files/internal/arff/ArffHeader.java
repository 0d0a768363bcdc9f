package dev.thinning.files.internal.arff;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Column;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.text.LineTokenizer;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.input.Booleans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The declarations at the top of an ARFF file, or of KEEL's dialect of it. */
public final class ArffHeader {
  static final String QUOTES = "'\"";

  private final TextFile text;
  private final List<Column> columns = new ArrayList<>();

  /** What a sparse row means by leaving each column out. */
  private final List<String> omitted = new ArrayList<>();

  private final List<String> inputs = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private final Map<Integer, Set<String>> declared = new HashMap<>();

  /** The line that declares each attribute. */
  private final List<String> declarations = new ArrayList<>();

  private long characters;
  private int dataLine;

  ArffHeader(TextFile text, int skippedLines) throws IOException {
    this.text = text;
    text.forEachLine(skippedLines, this::declare);
    if (dataLine == 0 || columns.isEmpty()) {
      throw new InputException(
          "this looks like ARFF, but has no " + (dataLine == 0 ? "@data" : "@attribute") + " line");
    }
  }

  public static boolean starts(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank() && !TextFile.isComment(line))
        .limit(1)
        .anyMatch(line -> line.trim().matches("(?is)@(relation|attribute)(\\s.*)?"));
  }

  private boolean declare(String line, int number) {
    if (TextFile.isComment(line)) {
      return true;
    }
    characters += line.length();
    if (characters > 4L * Limits.RECORD_LENGTH) {
      throw Limits.exceeded("the header has", 4L * Limits.RECORD_LENGTH, "characters");
    }
    LineTokenizer tokens = new LineTokenizer(line, QUOTES, number);
    String keyword = tokens.next(LineTokenizer::isSpace);
    switch (keyword.toLowerCase(Locale.ROOT)) {
      case "@relation" -> {}
      case "@attribute" -> {
        declarations.add(line);
        addAttribute(tokens);
      }
      case "@input", "@inputs" -> inputs.addAll(names(tokens));
      case "@output", "@outputs" -> outputs.addAll(names(tokens));
      case "@data" -> dataLine = number;
      default -> throw tokens.fault(quote(text.decode(keyword)) + " is no ARFF declaration");
    }
    if (dataLine > 0 && tokens.hasNext() && !tokens.sees('%')) {
      throw tokens.fault("rows must start on the line after @data");
    }
    return dataLine == 0;
  }

  private void addAttribute(LineTokenizer tokens) {
    Limits.requireColumns(columns.size() + 1L, "the attributes");
    String name = text.decode(tokens.next(c -> LineTokenizer.isSpace(c) || c == '{' || c == ','));
    tokens.skip(',');
    if (tokens.skip('{')) {
      Set<String> values = readValues(tokens);
      columns.add(new Column(name, Booleans.areAll(values) ? Kind.BOOLEAN : Kind.TEXT));
      omitted.add(values.stream().findFirst().map(text::encodeLikeStream).orElse(""));
      declared.put(columns.size() - 1, values);
      return;
    }
    String type = tokens.next(c -> !Character.isLetter(c)).toLowerCase(Locale.ROOT);
    Kind kind =
        switch (type) {
          case "numeric", "real", "integer" -> Kind.NUMBER;
          case "string", "date" -> Kind.TEXT;
          default ->
              throw tokens.fault(
                  "the attribute " + quote(name) + " has the unsupported type " + quote(type));
        };
    columns.add(new Column(name, kind));
    omitted.add(kind == Kind.NUMBER ? "0" : "");
  }

  /**
   * Weka parts values at spaces too. Other writers leave "very low" unquoted, so both readings
   * count.
   */
  private Set<String> readValues(LineTokenizer tokens) {
    Set<String> values = new LinkedHashSet<>();
    Set<String> phrases = new LinkedHashSet<>();
    do {
      tokens.skip(',');
      String value =
          tokens.next(
              c -> c == ',' || c == '}' || (QUOTES.indexOf(c) >= 0 && tokens.followsSpace()));
      if (tokens.wasQuoted()) {
        values.add(text.decodeVerbatim(value));
      } else if (!value.isBlank()) {
        values.addAll(List.of(text.decode(value).split("\\s+")));
        phrases.add(text.decode(value));
      }
    } while (tokens.hasNext() && !tokens.sees('}'));
    values.addAll(phrases);
    return values;
  }

  private List<String> names(LineTokenizer tokens) {
    List<String> names = new ArrayList<>();
    while (tokens.hasNext() && names.size() < Limits.COLUMNS) {
      names.add(text.decode(tokens.next(c -> c == ',' || LineTokenizer.isSpace(c))));
      tokens.skip(',');
    }
    return names;
  }

  /** Returns the values of a nominal attribute, or none for any other. */
  Set<String> valuesOf(int column) {
    return declared.getOrDefault(column, Set.of());
  }

  boolean isNumeric(int column) {
    return columns.get(column).kind() == Kind.NUMBER;
  }

  List<String> declarations() {
    return declarations.stream().map(text::decode).toList();
  }

  int dataLine() {
    return dataLine;
  }

  boolean isKeel() {
    return !inputs.isEmpty() || !outputs.isEmpty();
  }

  String[] omitted() {
    return omitted.toArray(String[]::new);
  }

  /** KEEL's lists say which attributes are used. In ARFF the one named class is the label. */
  FileSchema layout() {
    FileSchema plain = new FileSchema(columns, true, List.of());
    Set<Integer> used = new HashSet<>(plain.findAll(inputs));
    List<Integer> labels = plain.findAll(outputs);
    if (!isKeel()) {
      labels =
          IntStream.range(0, columns.size())
              .filter(c -> plain.name(c).equalsIgnoreCase("class"))
              .boxed()
              .toList();
    }
    List<Column> marked = new ArrayList<>(columns);
    for (int c = 0; c < columns.size() && !used.isEmpty(); c++) {
      boolean impliedOutput = outputs.isEmpty() && c == columns.size() - 1;
      if (!used.contains(c) && !impliedOutput) {
        marked.set(c, new Column(plain.name(c), Kind.UNUSED));
      }
    }
    return new FileSchema(marked, true, labels);
  }
}
