package dev.thinning.cli.verify;

import static dev.thinning.input.Words.count;
import static dev.thinning.input.Words.format;

import dev.thinning.cli.verify.oracle.Subset;
import dev.thinning.selection.audit.Audit;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Says what it is worth that no query showed a difference. */
record Standing(Audit audit, Subset subset, int k, boolean winnersOnly) {
  static final String SAMPLE = "Sample, not a proof: ";

  /** Takes a way to say where a thinned row stands. */
  void print(int fullSize, IntFunction<String> places, PrintWriter out) {
    int missing = fullSize - subset.kept().cardinality();
    if (subset.inOrder() && audit.clearsEveryRow()) {
      printProof(missing, out);
    } else {
      out.println(SAMPLE + String.join("; ", doubts(missing, places)) + ".");
    }
    if (audit.copies() > 0) {
      out.println(
          "Copies of needed rows are missing, so this holds only where distance ties go to the earlier row.");
    }
  }

  private void printProof(int missing, PrintWriter out) {
    String scope = winnersOnly ? " that has no distance tie" : "";
    out.println("Proof: the classifiers agree at every query" + scope + ".");
    if (missing == 0) {
      out.println("  The two files have the same rows in the same order.");
    } else {
      out.println("  The thinned rows are a subset of the full ones, in their original order.");
      out.println(
          format(
              "  No missing row is needed (%,d checked). This part rests on the library's geometry.",
              missing));
    }
  }

  private List<String> doubts(int missing, IntFunction<String> places) {
    List<String> doubts = new ArrayList<>();
    if (!subset.foreign().isEmpty()) {
      doubts.add(
          format(
              "the thinned file has %s that the full one lacks or labels otherwise, the first at %s",
              count(subset.foreign().size(), "row"), places.apply(subset.foreign().get(0))));
    } else if (!subset.inOrder()) {
      doubts.add("the thinned rows are not in their original order, which decides ties");
    }
    if (audit.needed() > 0) {
      String kind = winnersOnly && k == 1 ? "boundary row" : k + "-relevant row";
      doubts.add(
          format(
              "the thinned file lacks %s, yet no query showed a difference",
              count(audit.needed(), kind)));
    }
    if (audit.unchecked() > 0) {
      doubts.add(
          format(
              "the geometry ran out of %s with %,d of %s unchecked",
              winnersOnly && k > 1 ? "memory or time (--time-limit)" : "time (--time-limit)",
              audit.unchecked(),
              count(missing, "missing row")));
    }
    return doubts;
  }
}
