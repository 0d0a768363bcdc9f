package dev.thinning.files.internal.arff;

import dev.thinning.files.internal.format.NewRows;
import dev.thinning.input.CellText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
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

  private static String labelType(NewRows rows, ArffHeader like) {
    if (like.isNumeric(rows.labelColumn())) {
      return like.isKeel() ? "real" : "numeric";
    }
    return Stream.concat(
            like.valuesOf(rows.labelColumn()).stream(), rows.convention().classes().stream())
        .distinct()
        .map(ArffWriter::quoted)
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static String range(NewRows rows, int column) {
    int feature = column > rows.labelPlace() ? column - 1 : column;
    DoubleSummaryStatistics values =
        rows.rows().stream().mapToDouble(row -> row[feature]).summaryStatistics();
    return "[" + values.getMin() + ", " + values.getMax() + "]";
  }

  private static String quoted(String word) {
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
