package dev.thinning.cli;

import static dev.thinning.cli.table.InputException.printable;

import dev.thinning.Thinning;
import dev.thinning.cli.table.Columns;
import dev.thinning.cli.table.Scaler;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Tells a person what {@code reduce} did. */
final class Summary {
  private static final int MOST_CLASSES = 40;
  private static final int MOST_FEATURES = 20;
  private static final double DISAPPOINTING_SHARE = 0.75;
  private static final int MANY_FEATURES = 5;

  private final Reduction reduction;
  private final Thinning result;
  private final PrintWriter out;

  Summary(Reduction reduction, PrintWriter out) {
    this.reduction = reduction;
    this.out = out;
    result = reduction.result();
  }

  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  void print() {
    printColumns(reduction.table().columns(), out);
    out.println();
    printCounts();
    out.println();
    out.println(
        format(
            "Kept %,d of %,d rows (%.1f%%) with %s in %.2f s.",
            result.size(),
            result.originalSize(),
            100.0 * result.size() / result.originalSize(),
            result.method(),
            reduction.seconds()));
    result
        .fallbackReason()
        .ifPresent(
            reason -> out.println("These are the rows of exact instead, because " + reason + "."));
    out.println(result.guarantee().describe(result.k()));
    if (result.k() > 1 && result.lowerBound().isPresent()) {
      out.println(
          format(
              "%,d rows generate the decision boundary; the rest guard it.",
              result.lowerBound().getAsInt()));
    }
    if (result.undecided() > 0) {
      out.println(
          format("The time limit passed: %,d of the kept rows are undecided.", result.undecided()));
    } else if (result.size() > DISAPPOINTING_SHARE * result.originalSize()) {
      out.println("Little can be dropped: " + whyLittleIsDropped());
    }
    if (reduction.scaler().kind() != Scaler.Kind.NONE) {
      out.println(
          "Warning: the classifier must use this same scaler, which --report records. One refitted"
              + " on the thinned rows voids the promise.");
    }
  }

  static void printColumns(Columns columns, PrintWriter out) {
    List<String> features = columns.featureNames();
    String listed =
        String.join(", ", features.subList(0, Math.min(features.size(), MOST_FEATURES)));
    int unlisted = features.size() - MOST_FEATURES;
    out.println(
        "Features: " + printable(listed) + (unlisted > 0 ? " and " + unlisted + " more" : ""));
    out.println("Label:    " + (columns.hasLabel() ? printable(columns.labelName()) : "none"));
  }

  private void printCounts() {
    List<String> shown =
        reduction.classes().stream().limit(MOST_CLASSES).map(c -> printable(c)).toList();
    int width = Math.max("class".length(), shown.stream().mapToInt(String::length).max().orElse(0));
    out.println(format("  %-" + width + "s %11s %11s", "class", "rows in", "rows out"));
    for (int c = 0; c < shown.size(); c++) {
      out.println(
          format(
              "  %-" + width + "s %,11d %,11d",
              shown.get(c),
              reduction.rowsIn(c),
              reduction.keptIn(c)));
    }
    if (shown.size() < reduction.classes().size()) {
      out.println(format("  and %,d more classes", reduction.classes().size() - shown.size()));
    }
  }

  private String whyLittleIsDropped() {
    int features = reduction.table().columns().featureNames().size();
    if (result.originalSize() < 4L * result.k() * reduction.classes().size()) {
      return "the classes have so few rows that nearly all lie at an edge. Check the label column.";
    }
    if (features >= MANY_FEATURES) {
      return "with "
          + features
          + " features nearly every row borders on another class in some direction. Exact thinning"
          + " fades with dimension.";
    }
    return "most rows border on another class, because the classes overlap or the set is small.";
  }
}
