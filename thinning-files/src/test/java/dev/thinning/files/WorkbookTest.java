package dev.thinning.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks that are put together from their XML, so that each has just one oddity. */
class WorkbookTest extends ReadingTestBase {
  private static final String HEADER = row(word("when"), word("x"), word("kind"));

  private String space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private String settings = "";
  private String formats = "";
  private String styles = "";
  private String strings = "";

  private static String word(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(Object value) {
    return "<c><v>" + value + "</v></c>";
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private Path workbook(String rows) throws IOException {
    String link = "<Relationship Id='%s' Type='http://any/%<s' Target='%s'/>";
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='r'><workbookPr %s/><sheets><sheet name='plot' r:id='chartsheet'/><sheet name='data' r:id='worksheet'/></sheets></workbook>"
                    .formatted(space, settings),
            "xl/_rels/workbook.xml.rels",
                "<Relationships>"
                    + link.formatted("worksheet", "/xl/Sheet.xml")
                    + link.formatted("chartsheet", "plot.xml")
                    + link.formatted("styles", "styles.xml")
                    + link.formatted("sharedStrings", "strings.xml")
                    + "</Relationships>",
            "xl/styles.xml",
                "<styleSheet><numFmts>%s</numFmts><cellXfs><xf/>%s</cellXfs></styleSheet>"
                    .formatted(formats, styles),
            "xl/strings.xml", "<sst>" + strings + "</sst>",
            "xl/sheet.xml",
                "<worksheet xmlns='" + space + "'><sheetData>" + rows + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file(bytes.toByteArray());
  }

  /** Returns what is written for one cell. */
  private String shown(String cell) throws IOException {
    Table table =
        reader.ignore("when").header(true).read(workbook(HEADER + row(cell, number(1), word("a"))));
    String text = new String(written(table, 0), StandardCharsets.UTF_8);
    return text.substring("when,x,kind\n".length(), text.length() - ",1,a\n".length());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "14 | 45352 | false | 2024-03-01",
        "14 | 43890 | 1 | 2024-03-01",
        "14 | 0 | true | 1904-01-01",
        "14 | 1 | false | 1900-01-01",
        "14 | 59 | false | 1900-02-28",
        "14 | 60 | false | 1900-02-29",
        "14 | 61 | false | 1900-03-01",
        "14 | 45352.75 | false | 2024-03-01T18:00",
        "14 | 3000000 | false | 3000000",
        "22 | 45352.999999999 | false | 2024-03-02",
        "20 | 0.5208333333333334 | false | 12:30",
        "21 | 0.5208333333333334 | true | 12:30:00",
        "46 | 1.5 | false | 36:00:00",
        "27 | 45352 | false | 2024-03-01",
        "32 | 0.5 | false | 12:00",
        "34 | 45352 | false | 2024-03-01",
        "58 | 45352 | false | 2024-03-01",
        "10 | 0.25 | false | 0.25",
        "0 | 0.10000000000000001 | false | 0.1",
        "[$-411]ge.m.d;@ | 45352 | false | 2024-03-01",
        "mmm | 45352 | false | 2024-03-01",
        "h:mm AM/PM | 0.75 | false | 18:00",
        "mm:ss.000 | 0.00001 | false | 00:00:00.864",
        "[mm]:ss | 2 | false | 48:00:00",
        "0.0 &quot;days&quot; | 2.5 | false | 2.5",
        "[Red]0\\h | 3 | false | 3",
        "General | 45352 | false | 45352"
      })
  void aNumberIsShownAsItsFormatSays(String format, String value, String from1904, String expected)
      throws IOException {
    boolean builtIn = format.matches("\\d+");
    settings = "date1904='" + from1904 + "'";
    formats = builtIn ? "" : "<numFmt numFmtId='164' formatCode='" + format + "'/>";
    styles = "<xf numFmtId='" + (builtIn ? format : 164) + "'/>";
    assertThat(shown("<c s='1'><f>NOW()</f><v>" + value + "</v></c>")).isEqualTo(expected);
  }

  @Test
  void aStrictWorkbookHasItsDatesAsText() throws IOException {
    space = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    assertThat(shown("<c t='d'><v>2024-03-01T00:00:00Z</v></c>")).isEqualTo("2024-03-01");
    assertThat(shown("<c t='d'><v>12:30:00</v></c>")).isEqualTo("12:30:00");
  }

  @Test
  void aStringHasItsRunsButNoPhoneticHint() throws IOException {
    strings =
        "<si><t/></si><si><r><rPr><b/></rPr><t>a&amp;</t></r>\n<r><t><![CDATA[b_x005F_x0041_]]></t></r><rPh><t>c</t></rPh></si>";
    assertThat(shown("<c t='s'><v>1</v></c>")).isEqualTo("a&b_x0041_");
    assertThat(shown("<c t='e'><v>#SPILL!</v></c>")).isEmpty();
    assertThat(shown("<c t='str'><f>A1</f><v>=1+1</v></c>")).isEqualTo("\" =1+1\"");
    assertRefused(workbook(row("<c t='s'><v>2</v></c>")), "damaged", "string");
  }

  @Test
  void aFormulaThatWasNeverWorkedOutIsNamedAsTheCause() throws IOException {
    assertRefused(
        workbook(HEADER + row(number(1), "<c><f>A2</f><v/></c>", word("a"))), "no saved value");
  }

  @Test
  void oneNumberIsOneClass() throws IOException {
    String rows =
        Stream.of("1", "1.0", "1E0", "10e-1", "0", "-0", "0.0")
            .map(label -> row(number(7), number(2), number(label)))
            .collect(Collectors.joining());
    assertThat(reader.read(workbook(HEADER + rows)).classes()).containsExactly("0", "1");
  }

  @Test
  void aCellIsNamedByItsRowThoughOthersHoldLineBreaks() throws IOException {
    reader.ignore("when");
    String good = row(word("two\nlines"), number(0.5), word("a"));
    assertRefused(
        workbook(
            HEADER
                + good.repeat(5)
                + "<row r='9'><c r='B9' t='str'><v>1.5q</v></c>"
                + word("b")
                + "</row>"
                + good),
        "row 9,",
        "cell B9");
  }

  /** A sheet that was as wide as its last empty cell would pass the limit on padding. */
  @Test
  void emptyCellsAndArrayFormulasCostNothingBeyondTheirText() throws IOException {
    String rows =
        IntStream.rangeClosed(2, 30_001)
            .mapToObj(
                row ->
                    "<row r='%s'><c><f t='array' ref='A%<s'>1</f><v>1</v></c><c><v>%<s</v></c><c><v>%s</v></c><c r='XFD%1$s' s='0'/></row>"
                        .formatted(row, row % 2))
            .collect(Collectors.joining());
    Table table = reader.read(workbook(HEADER + rows));
    assertThat(table.size()).isEqualTo(30_000);
    assertThat(table.columnNames()).hasSize(3);
  }

  @Test
  void eachLimitIsNamed() throws IOException {
    String row = row(number(1), number(2), number(3));
    String long8 = "x".repeat(8_100_000);
    assertRefused(workbook(HEADER + "<row r='1048577'/>"), "limit of 1,048,576 rows");
    assertRefused(workbook(HEADER + "<row><c r='XFE2'/></row>"), "limit of 16,384 columns");
    assertRefused(
        workbook(row("<c r='XFD1'><v>1</v></c>") + row.repeat(1000)), "limit", "cell XFD1");
    assertRefused(workbook(row(word(long8))), "limit of 8,000,000 characters");
    assertRefused(workbook("<row ht='" + long8 + "'/>"), "limit of 8,000,000 characters");
    assertRefused(workbook("<!--" + long8 + "-->"), "limit of 8,000,000 characters");
    assertRefused(workbook("<a>".repeat(200)), "limit of 100 levels");
    strings = "<si><t>" + "x".repeat(5_000_000) + "</t></si>";
    assertRefused(
        workbook(row("<c t='s'><v>0</v></c>").repeat(1000)), "expands by more than the limit");
  }

  @Test
  void aDamagedSheetIsNotReadInPart() throws IOException {
    assertRefused(workbook(HEADER + "<row><c>"), "damaged");
    assertRefused(workbook("<row r='2'/><row r='1'/>"), "out of order");
    assertRefused(
        workbook(row("<c r='A1'><v>1</v></c><c r='A1'><v>2</v></c>")), "A1 has two values");
    reader.sheet("plot");
    assertRefused(workbook(HEADER), "is a chart");
  }
}
