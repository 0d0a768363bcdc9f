package dev.thinning.cli;

import static dev.thinning.cli.Summary.format;
import static dev.thinning.files.InputException.printable;
import static dev.thinning.files.InputException.quote;

import dev.thinning.Inspection;
import dev.thinning.Inspection.Estimate;
import dev.thinning.ReferenceSet;
import dev.thinning.cli.ClassGaps.Gap;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** What {@code inspect} found, for a person and as a report. */
record Findings(
    Input input,
    ReferenceSet data,
    int k,
    Inspection inspection,
    List<Gap> gaps,
    String arguments) {
  private static final int MOST_LINES = 45;
  private static final double WORTHWHILE_SHARE = 0.7;
  private static final int PATIENCE_SECONDS = 600;

  /** Half of these can be held out, which a tolerance of 1% needs with some room. */
  private static final int ROWS_FOR_TOLERANCE = 1000;

  private String name(int label) {
    return input.table().classes().get(label);
  }

  private static double seconds(Estimate estimate) {
    return estimate.time().toNanos() / 1e9;
  }

  void print(PrintWriter out) {
    out.println(format("%,d rows in %,d classes:", data.size(), data.classCounts().size()));
    data.classCounts().entrySet().stream()
        .limit(MOST_LINES)
        .forEach(
            entry ->
                out.println(
                    format("  %,11d  %s", entry.getValue(), printable(name(entry.getKey())))));
    printRest(data.classCounts().size(), out);
    out.println();
    out.println(
        format(
            "Duplicates:  %,d rows repeat an earlier one's features; %,d are distinct",
            data.size() - inspection.locations(), inspection.locations()));
    out.println(
        format(
            "Conflicts:   %,d locations have more than one label, and hold %,d rows",
            inspection.conflictingLocations(), inspection.conflictingRows()));
    out.println(
        "Affine rank: "
            + (inspection.affineRank().isPresent()
                ? format(
                    "%,d, in %,d features", inspection.affineRank().getAsInt(), data.dimension())
                : "not found in time"));
    printGaps(out);
    out.println();
    out.println(
        inspection
            .estimate()
            .map(this::describe)
            .orElse("exact is too slow here even to be sampled."));
    out.println("Next: " + printable(nextCommand()));
  }

  private static void printRest(long count, PrintWriter out) {
    if (count > MOST_LINES) {
      out.println(format("  and %,d more, which --report lists", count - MOST_LINES));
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
        .limit(MOST_LINES)
        .forEach(
            gap ->
                out.println(
                    format(
                        "  %11s  %s and %s",
                        gap.distance() == 0 ? "overlap" : format("%.4g", gap.distance()),
                        quote(name(gap.first())),
                        quote(name(gap.second())))));
    printRest(gaps.size(), out);
    if (gaps.size() < pairs) {
      out.println(
          format(
              "  %,d of the %,d pairs were not measured; see --time-limit",
              pairs - gaps.size(), pairs));
    }
  }

  private String describe(Estimate estimate) {
    return format(
        "Estimate: exact(k=%d) would keep %,d%s rows (%.1f%%), judging from %,d locations, and take %s.",
        k,
        estimate.kept(),
        estimate.margin() == 0 ? "" : format(" +/- %,d", estimate.margin()),
        100.0 * estimate.kept() / data.size(),
        estimate.sampled(),
        seconds(estimate) < 1 ? "under a second" : format("roughly %,.0f s", seconds(estimate)));
  }

  private String nextCommand() {
    boolean exactPays =
        inspection
            .estimate()
            .filter(
                e -> e.kept() <= WORTHWHILE_SHARE * data.size() && seconds(e) <= PATIENCE_SECONDS)
            .isPresent();
    // A short file cannot show a tolerance, and exact thins it in no time.
    String goal = exactPays || data.size() < ROWS_FOR_TOLERANCE ? "" : " --tolerance 1%";
    return "thin reduce " + arguments + goal;
  }

  Map<String, Object> toReport(double seconds) {
    Map<String, Object> report = Reports.start(input, seconds);
    report.put("k", k);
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
