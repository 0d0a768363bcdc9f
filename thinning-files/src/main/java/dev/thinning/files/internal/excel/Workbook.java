package dev.thinning.files.internal.excel;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Numbers;
import dev.thinning.files.internal.packing.Archive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's list of sheets, and what their cells refer to: strings, formats and the first day.
 */
final class Workbook {
  private static final Pattern MAIN_PART = Pattern.compile("(?i)xl/workbook\\d*\\.xml");
  private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  /** What an entry of a list takes in the heap, beside its text. */
  private static final int ENTRY_BYTES = 32;

  private static final int MOST_LISTED = 12;

  /** A sheet's part is nothing if it holds no cells, as a chart does not. */
  record Sheet(String name, boolean visible, @Nullable String part) {}

  private record Link(String type, String part) {}

  private final Archive archive;
  private final Map<String, Link> links = new HashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<byte[]> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean lacksResults;
  private long heldBytes;

  Workbook(Archive archive) throws IOException {
    this.archive = archive;
    String main = mainPart(archive).orElseThrow();
    XmlPart.read(
        archive, part("xl/_rels/" + main.substring("xl/".length()) + ".rels"), this::addLink);
    XmlPart.read(
        archive,
        main,
        element -> {
          if (element.is("workbookPr")) {
            from1904 = element.attribute("date1904").matches("1|true");
          } else if (element.is("sheets")) {
            element.forEach("sheet", this::addSheet);
          }
        });
    Map<Integer, CellFormat> custom = new HashMap<>();
    readIfLinked(
        "styles",
        element -> {
          if (element.is("numFmts")) {
            element.forEach(
                "numFmt",
                format ->
                    custom.put(formatId(format), CellFormat.of(format.attribute("formatCode"))));
          } else if (element.is("cellXfs")) {
            element.forEach(
                "xf",
                style -> formats.add(custom.computeIfAbsent(formatId(style), CellFormat::builtIn)));
          }
        });
    readIfLinked(
        "sharedStrings",
        element -> {
          if (element.is("si")) {
            byte[] text = element.text().getBytes(StandardCharsets.UTF_8);
            hold(text.length);
            strings.add(text);
          }
        });
  }

  static Optional<String> mainPart(Archive archive) {
    return archive.names().stream().filter(MAIN_PART.asMatchPredicate()).findFirst();
  }

  private void hold(long bytes) {
    heldBytes += ENTRY_BYTES + bytes;
    if (heldBytes > Limits.BYTES) {
      throw Limits.exceeded(
          "the workbook's strings and styles need", Limits.BYTES, "bytes, half the heap");
    }
  }

  private String held(String text) {
    hold(2L * (ENTRY_BYTES + text.length()));
    return text;
  }

  private int formatId(XmlPart element) {
    String id = held(element.attribute("numFmtId"));
    return id.isEmpty() ? 0 : Integer.parseInt(id);
  }

  private void addLink(XmlPart link) {
    String type = link.attribute("Type");
    String target = link.attribute("Target").replace('\\', '/');
    links.put(
        held(link.attribute("Id")),
        new Link(
            held(type.substring(type.lastIndexOf('/') + 1)),
            held(
                target.startsWith("/")
                    ? target.substring(1)
                    : ("xl/" + target).replace("xl/../", "").replace("/./", "/"))));
  }

  private void addSheet(XmlPart sheet) {
    Link link = links.get(sheet.attribute("id"));
    sheets.add(
        new Sheet(
            held(sheet.attribute("name")),
            sheet.attribute("state").matches("|visible"),
            link != null && link.type.equals("worksheet") ? link.part : null));
  }

  /** The names of parts count in any letter case. */
  private Optional<String> find(String part) {
    return archive.names().stream().filter(part::equalsIgnoreCase).findFirst();
  }

  private String part(String name) {
    return find(name).orElseThrow(() -> XmlPart.damaged("it lacks " + quote(name)));
  }

  private void readIfLinked(String type, XmlPart.Step step) throws IOException {
    Optional<String> part =
        links.values().stream()
            .filter(link -> link.type.equals(type))
            .findFirst()
            .flatMap(link -> find(link.part));
    if (part.isPresent()) {
      XmlPart.read(archive, part.get(), step);
    }
  }

  /** Returns the sheets of cells that Excel shows. */
  List<Sheet> visibleSheets() {
    return sheets.stream().filter(sheet -> sheet.visible && sheet.part != null).toList();
  }

  /**
   * Returns the sheet of a name or a number, or else the first that is visible.
   *
   * @param lenient whether the only sheet will do whatever its name
   */
  Sheet sheet(@Nullable String wanted, boolean lenient) {
    if (wanted == null || (lenient && sheets.size() == 1)) {
      return visibleSheets().stream()
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "the workbook shows no sheet of cells; --sheet chooses a hidden one"));
    }
    int number = Numbers.parseIndex(wanted);
    return sheets.stream()
        .filter(sheet -> sheet.name.equalsIgnoreCase(wanted))
        .findFirst()
        .or(() -> number < 1 ? Optional.empty() : sheets.stream().skip(number - 1).findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "no sheet is named "
                        + quote(wanted)
                        + "; the sheets are "
                        + sheets.stream()
                            .limit(MOST_LISTED)
                            .map(sheet -> quote(sheet.name))
                            .collect(
                                Collectors.joining(
                                    ", ", "", sheets.size() > MOST_LISTED ? ", ..." : ""))));
  }

  /** Hands over each row of a sheet. */
  void forEachRow(Sheet sheet, XmlPart.Step step) throws IOException {
    if (sheet.part == null) {
      throw new InputException(
          "the sheet " + quote(sheet.name) + " is a chart, or otherwise no table");
    }
    XmlPart.read(
        archive,
        part(sheet.part),
        element -> {
          if (element.is("sheetData")) {
            element.forEach("row", step);
          }
        });
  }

  /**
   * Returns a cell as text. A formula counts at the value that was saved with it, and an error as
   * missing.
   */
  String textOf(XmlPart cell) throws IOException, XMLStreamException {
    String type = cell.attribute("t");
    int style = Numbers.parseIndex(cell.attribute("s"));
    CellFormat format =
        style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.NUMBER;
    StringBuilder stored = new StringBuilder();
    AtomicBoolean formula = new AtomicBoolean();
    cell.forEachChild(
        child -> {
          if (stored.isEmpty() && (child.is("v") || child.is("is"))) {
            stored.append(child.text());
          } else if (child.is("f")) {
            formula.set(true);
          }
        });
    String value = stored.toString();
    lacksResults |= formula.get() && value.isEmpty() && !type.equals("str");
    String text =
        value.isBlank()
            ? ""
            : switch (type) {
              case "", "n" -> format.show(value.strip(), from1904);
              case "d" -> format.showIso(value.strip());
              case "b" -> String.valueOf(value.strip().matches("(?i)1|true"));
              case "s" -> string(Numbers.parseIndex(value.strip()));
              case "e" -> "";
              default -> value;
            };
    return text.startsWith("#") && ERROR.matcher(text).matches() ? "" : text;
  }

  /** Returns whether a formula so far had no value, as none has that a program wrote. */
  boolean lacksResults() {
    return lacksResults;
  }

  private String string(int index) {
    if (index < 0 || index >= strings.size()) {
      throw XmlPart.damaged("a cell refers to a string that it lacks");
    }
    return new String(strings.get(index), StandardCharsets.UTF_8);
  }
}
