package dev.thinning.cli.inspect;

import static dev.thinning.input.Quotes.printable;
import static dev.thinning.input.Quotes.quote;
import static dev.thinning.input.Words.count;
import static dev.thinning.input.Words.format;

import dev.thinning.Inspection;
import dev.thinning.Inspection.Estimate;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.cli.inspect.ClassGaps.Gap;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.output.Reports;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code inspect} found, for a person and as a report. */
record InspectionReport(
    LoadedTable input,
    ReferenceSet data,
    int k,
    Metric metric,
    Inspection inspection,
    List<Gap> gaps,
    boolean advisesScaling,
    String arguments,
    Optional<String> beforeThinning) {
  private static final int MOST_CLASSES = 45;
  private static final int MOST_GAPS = 10;
  private static final double WORTHWHILE_SHARE = 0.7;
  private static final int PATIENCE_SECONDS = 600;

  /** With more, no subset of the rows is both small and good. */
  private static final int MOST_FEATURES_FOR_SUBSETS = 6;

  /** Half of these can be held out, which a tolerance of 1% needs with some room. */
  private static final int ROWS_FOR_TOLERANCE = 1000;

  private String name(int label) {
    return input.table().classes().get(label);
  }

  private static double seconds(Estimate estimate) {
    return estimate.time().toNanos() / 1e9;
  }

  void print(PrintWriter out) {
    out.println(
        count(data.size(), "row") + " in " + count(data.classCounts().size(), "class") + ":");
    data.classCounts().entrySet().stream()
        .limit(MOST_CLASSES)
        .forEach(
            entry ->
                out.println(
                    format("  %,11d  %s", entry.getValue(), printable(name(entry.getKey())))));
    printRest(data.classCounts().size() - MOST_CLASSES, out);
    out.println();
    printRepeats(out);
    if (metric.equals(Metric.EUCLIDEAN)) {
      printShape(out);
    }
    out.println();
    printAdvice(out);
  }

  private void printRepeats(PrintWriter out) {
    if (inspection.locations() == data.size()) {
      out.println("Duplicates:  none");
      return;
    }
    out.println(
        format(
            "Duplicates:  %s with an earlier one's features; %,d distinct",
            count(data.size() - inspection.locations(), "row"), inspection.locations()));
    out.println(
        format(
            "Conflicts:   %s with more than one label, holding %,d rows",
            count(inspection.conflictingLocations(), "location"), inspection.conflictingRows()));
  }

  private void printShape(PrintWriter out) {
    out.println(
        "Affine rank: "
            + (inspection.affineRank().isPresent()
                ? format(
                    "%,d, in %s",
                    inspection.affineRank().getAsInt(), count(data.dimension(), "feature"))
                : "not found in time"));
    printGaps(out);
  }

  private void printAdvice(PrintWriter out) {
    out.println(
        inspection
            .estimate()
            .map(this::describe)
            .orElse("Estimate: none, because too few rows were judged within --time-limit."));
    if (inspection.estimate().isPresent() && !exactPays() && isShort() && !advisesScaling) {
      out.println(
          "Little can be dropped safely, and the file has too few distinct rows to show a tolerance. --keep N gives a size, with no promise.");
    }
    if (advisesScaling) {
      out.println(
          "That is for the unscaled features. To see what scaling changes, add --scale standard.");
    }
    if (beforeThinning.isPresent()) {
      out.println(
          "That is for the file as it was read, which a warning above doubts. A guessed label that is right can be confirmed with --label.");
    } else if (suitsCompress()) {
      out.println(
          "compress learns far fewer, new rows, which aim to keep the accuracy but not the answers.");
      out.println("To limit the changed answers instead: " + printable(reduceCommand()));
    } else if (!exactPays() && !isShort()) {
      out.println(
          "For far fewer, new rows, which aim to keep the accuracy but not the answers: "
              + printable(compressCommand()));
    }
    out.println("Next: " + printable(nextCommand()));
  }

  private static void printRest(long count, PrintWriter out) {
    if (count > 0) {
      out.println(format("  and %,d more, which --report lists", count));
    }
  }

  private void printGaps(PrintWriter out) {
    long classes = data.classCounts().size();
    long pairs = classes * (classes - 1) / 2;
    if (pairs > 0) {
      out.println(format("%nGaps between the classes' convex hulls, narrowest first:"));
    }
    gaps.stream()
        .sorted(Comparator.comparingDouble(Gap::distance))
        .limit(MOST_GAPS)
        .forEach(
            gap ->
                out.println(
                    format(
                        "  %11s  %s and %s",
                        gap.distance() == 0 ? "overlap" : format("%.4g", gap.distance()),
                        quote(name(gap.first())),
                        quote(name(gap.second())))));
    printRest(gaps.size() - MOST_GAPS, out);
    if (gaps.size() < pairs) {
      out.println("  " + count(pairs - gaps.size(), "pair") + " not measured; see --time-limit");
    }
  }

  private String describe(Estimate estimate) {
    return format(
        "Estimate: exact(k=%d) would keep %,d%s rows (%.1f%%), judging from %s, and take %s.",
        k,
        estimate.kept(),
        estimate.margin() == 0 ? "" : format(" +/- %,d", estimate.margin()),
        100.0 * estimate.kept() / data.size(),
        count(estimate.sampled(), "location"),
        seconds(estimate) < 1 ? "under a second" : format("roughly %,.0f s", seconds(estimate)));
  }

  private boolean exactPays() {
    return inspection
        .estimate()
        .filter(e -> e.kept() <= WORTHWHILE_SHARE * data.size() && seconds(e) <= PATIENCE_SECONDS)
        .isPresent();
  }

  private boolean isShort() {
    return inspection.locations() < ROWS_FOR_TOLERANCE;
  }

  private boolean suitsCompress() {
    return !exactPays() && !isShort() && data.dimension() > MOST_FEATURES_FOR_SUBSETS;
  }

  private String nextCommand() {
    return beforeThinning.orElseGet(() -> suitsCompress() ? compressCommand() : reduceCommand());
  }

  private String compressCommand() {
    return "thin compress " + arguments;
  }

  private String reduceCommand() {
    return "thin reduce " + arguments + (exactPays() || isShort() ? "" : " --tolerance 1%");
  }

  Map<String, Object> toReport(double seconds) {
    Map<String, Object> report = input.startReport(seconds);
    report.put("k", k);
    report.put("metric", metric.toString());
    report.put("classes", data.classCounts().size());
    report.put(
        "perClass",
        data.classCounts().entrySet().stream()
            .map(e -> Reports.entry("label", name(e.getKey()), "rows", e.getValue()))
            .toList());
    report.put("distinct", inspection.locations());
    report.put("duplicates", data.size() - inspection.locations());
    report.put("conflicts", inspection.conflictingLocations());
    report.put("conflictingRows", inspection.conflictingRows());
    inspection.affineRank().ifPresent(rank -> report.put("rank", rank));
    report.put("gaps", gaps.stream().map(this::entry).toList());
    inspection
        .estimate()
        .ifPresent(
            e ->
                report.put(
                    "estimate",
                    Reports.entry(
                        "kept",
                        e.kept(),
                        "margin",
                        e.margin(),
                        "sampled",
                        e.sampled(),
                        "seconds",
                        seconds(e))));
    report.put("next", nextCommand());
    return report;
  }

  private Map<String, Object> entry(Gap gap) {
    return Reports.entry(
        "classes", List.of(name(gap.first()), name(gap.second())),
        "overlap", gap.distance() == 0,
        "distance", Math.min(Double.MAX_VALUE, gap.distance()));
  }
}
