package dev.thinning.cli.reduce;

import dev.thinning.KnnModel;
import dev.thinning.Reduction;
import dev.thinning.Thinning;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.output.ExitCodes;
import dev.thinning.files.FileInternals;
import dev.thinning.files.Scaler;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a person what {@code reduce} or {@code compress} did. */
abstract class Summary {
  private static final int MOST_CLASSES = 30;

  /** Of more classes than that, so few are shown that the result stays on the screen. */
  private static final int SAMPLE_OF_CLASSES = 10;

  final ReducedTable reduced;
  final PrintWriter out;

  Summary(ReducedTable reduced, PrintWriter out) {
    this.reduced = reduced;
    this.out = out;
  }

  static Summary of(ReducedTable reduced, PrintWriter out) {
    return reduced.result() instanceof Thinning
        ? new ReduceSummary(reduced, out)
        : new CompressSummary(reduced, out);
  }

  /** Returns the heading of what else is known of each class. */
  abstract String classHeading();

  /** Returns that for one class. */
  abstract String aboutClass(int label);

  /** Returns the start of the headline, such as "Kept 5 of". */
  abstract String achievement();

  /**
   * Prints the promise and the size of any model, then {@link #printClasses}, then the small print.
   */
  abstract void printDetails(boolean forRows, @Nullable KnnModel written);

  /**
   * Prints the summary, and returns the command's exit status.
   *
   * @param forRows whether the user may build a classifier from the rows, which a model spares them
   * @param written the model that went to a file, if one did
   */
  final int print(boolean forRows, @Nullable KnnModel written) {
    Reduction result = reduced.result();
    if (reduced.succeeded()) {
      out.println(
          Words.format(
              "%s %,d rows (%.1f%%) with %s in %.2f s.",
              achievement(),
              result.sizeBefore(),
              100.0 * result.size() / result.sizeBefore(),
              result.method(),
              reduced.seconds()));
    }
    printDetails(forRows, written);
    result
        .warnings()
        .forEach(warning -> out.println("Warning: " + LoadedTable.withRemedy(warning) + "."));
    if (forRows
        && reduced.succeeded()
        && reduced.givesRows()
        && reduced.scaler().kind() != Scaler.Kind.NONE) {
      out.println(
          "Warning: the classifier must use this same scaler, and not one refitted on these rows. --model and --report record it.");
    }
    if (forRows && result instanceof Thinning && FileInternals.filledValues(reduced.table()) > 0) {
      out.println(
          "Warning: the kept records still have their gaps, which the classifier must fill with the same medians. --model and --report record them.");
    }
    return reduced.succeeded() ? 0 : ExitCodes.FAILED;
  }

  final void printClasses() {
    Reduction result = reduced.result();
    out.println();
    List<String> classes = reduced.table().classes();
    int most = classes.size() > MOST_CLASSES ? SAMPLE_OF_CLASSES : MOST_CLASSES;
    List<String> shown = classes.stream().limit(most).map(Quotes::printable).toList();
    String first =
        "  %-"
            + Math.max("class".length(), shown.stream().mapToInt(String::length).max().orElse(0))
            + "s";
    out.println(
        Words.format(first + " %11s %11s", "class", "rows in", "rows out") + classHeading());
    for (int c = 0; c < shown.size(); c++) {
      Number before = result.classCountsBefore().get(c);
      out.println(
          Words.format(
                  first + " %,11d %,11d",
                  shown.get(c),
                  before == null ? 0 : before,
                  result.classCountsAfter().getOrDefault(c, 0))
              + aboutClass(c));
    }
    if (shown.size() < classes.size()) {
      out.println(
          Words.format(
              "  and %,d more classes, which --report lists", classes.size() - shown.size()));
    }
  }
}
