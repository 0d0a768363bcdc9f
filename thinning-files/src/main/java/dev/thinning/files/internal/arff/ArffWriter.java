package dev.thinning.files.internal.arff;

import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.LabelColumn;
import dev.thinning.files.internal.format.NewRows;
import dev.thinning.input.CellText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes new rows as ARFF, or as KEEL's dialect of it. */
final class ArffWriter {
  private ArffWriter() {}

  /** Declares the label as a header did, since Weka wants its files to agree on that. */
  static void write(NewRows rows, ArffHeader like, Writer out) throws IOException {
    List<String> names = rows.names().stream().map(ArffWriter::quoted).toList();
    out.write("@relation prototypes\n");
    for (int column = 0; column < names.size(); column++) {
      String type =
          column == rows.labelPlace()
              ? labelType(rows, like)
              : like.isKeel() ? "real " + range(rows, column) : "numeric";
      out.write("@attribute " + names.get(column) + " " + type + "\n");
    }
    if (like.isKeel()) {
      List<String> inputs = new ArrayList<>(names);
      String output = inputs.remove(rows.labelPlace());
      out.write("@inputs " + String.join(", ", inputs) + "\n@outputs " + output + "\n");
    }
    out.write("@data\n");
    for (List<String> cells : rows.cells(Double::toString, ArffWriter::quoted)) {
      out.write(String.join(",", cells) + "\n");
    }
  }

  /** Writes a header as it was, but for labels that came apart. */
  static void writeHeader(ArffHeader like, LabelColumn labels, Writer out) throws IOException {
    List<String> lines = new ArrayList<>(like.declarations());
    lines.subList(labels.column(), Math.min(lines.size(), labels.column() + 1)).clear();
    lines.add(
        labels.column(),
        "@attribute "
            + quoted(labels.name())
            + " "
            + nominal(labels.words().stream().filter(word -> !word.isEmpty()).distinct().sorted()));
    if (like.isKeel()) {
      FileSchema layout = like.layout();
      lines.add(
          IntStream.range(0, layout.count())
              .filter(c -> c != labels.column() && layout.kind(c) != FileSchema.Kind.UNUSED)
              .mapToObj(c -> quoted(layout.name(c)))
              .collect(Collectors.joining(", ", "@inputs ", "")));
      lines.add("@outputs " + quoted(labels.name()));
    }
    out.write("@relation labelled\n" + String.join("\n", lines) + "\n@data\n");
  }

  private static String labelType(NewRows rows, ArffHeader like) {
    if (rows.apart() != null) {
      return nominal(rows.convention().classes().stream());
    }
    if (like.isNumeric(rows.labelColumn())) {
      return like.isKeel() ? "real" : "numeric";
    }
    return nominal(
        Stream.concat(
                like.valuesOf(rows.labelColumn()).stream(), rows.convention().classes().stream())
            .distinct());
  }

  private static String nominal(Stream<String> values) {
    return values.map(ArffWriter::quoted).collect(Collectors.joining(",", "{", "}"));
  }

  private static String range(NewRows rows, int column) {
    int feature = column > rows.labelPlace() ? column - 1 : column;
    DoubleSummaryStatistics values =
        rows.rows().stream().mapToDouble(row -> row[feature]).summaryStatistics();
    return "[" + values.getMin() + ", " + values.getMax() + "]";
  }

  static String quoted(String word) {
    return word.matches("[\\w.+=<>-]+") && !CellText.isMissingText(word)
        ? word
        : "'"
            + word.replace("\\", "\\\\")
                .replace("'", "\\'")
                .replace("\n", "\\n")
                .replace("\r", "\\r")
                .replace("\t", "\\t")
            + "'";
  }
}
