package dev.thinning.cli.reduce;

import dev.thinning.AgreementCurve;
import dev.thinning.ClassAgreement;
import dev.thinning.Thinning;
import dev.thinning.cli.options.MethodOptions;
import dev.thinning.cli.output.Checksum;
import dev.thinning.cli.output.Reports;
import dev.thinning.cli.output.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of {@code reduce}. */
final class ReduceReport {
  /** The sizes in a curve lie one part in this many apart. */
  private static final int CURVE_DETAIL = 40;

  private ReduceReport() {}

  static Map<String, Object> of(Reduction reduction) {
    Thinning result = reduction.result();

    Map<String, Object> report = reduction.input().startReport(reduction.seconds());
    report.put(
        "warnings",
        Stream.concat(
                reduction.input().warnings().stream(),
                result.warnings().stream().map(Words::withRemedy))
            .toList());
    report.put("k", result.k());
    report.put("classes", reduction.classes().size());
    report.put("method", MethodOptions.namesOf(result.method()));
    report.put("metric", reduction.thinner().metric().toString());
    report.put("weights", result.weights().toString());
    report.put("thinner", result.method());
    report.put("promise", result.promise());
    report.put("kept", result.size());
    report.put("checksum", Checksum.of(reduction.table(), IntStream.of(result.rows())));
    report.put("undecided", result.undecided());
    report.put(
        "perClass",
        IntStream.range(0, reduction.classes().size())
            .mapToObj(c -> ofClass(reduction, c))
            .toList());
    report.put("guarantee", result.guarantee().name().toLowerCase(Locale.ROOT));
    result.lowerBound().ifPresent(rows -> report.put("lowerBound", rows));
    result.fallbackReason().ifPresent(reason -> report.put("fallback", reason));
    Reports.addScaler(report, reduction.scaler());
    result.curve().ifPresent(curve -> addCurve(report, curve, result.size()));
    return report;
  }

  private static void addCurve(Map<String, Object> report, AgreementCurve curve, int kept) {
    int[] steps = curve.sizes();
    int largest = steps[steps.length - 1];
    IntStream spaced =
        IntStream.iterate(steps[0], size -> size < largest, size -> size + 1 + size / CURVE_DETAIL);
    int[] sizes =
        IntStream.concat(spaced, IntStream.of(kept, largest)).sorted().distinct().toArray();
    Map<String, Object> points = new LinkedHashMap<>();
    points.put("source", curve.source().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    points.put("queries", curve.queries());
    points.put("size", sizes);
    points.put("agreement", Arrays.stream(sizes).mapToDouble(curve::agreement).toArray());
    report.put("agreement", curve.agreement(kept));
    report.put("curve", points);
  }

  private static Map<String, Object> ofClass(Reduction reduction, int classNumber) {
    Map<String, Object> entry =
        Reports.entry(
            "label",
            reduction.classes().get(classNumber),
            "rows",
            reduction.rowsIn(classNumber),
            "kept",
            reduction.keptIn(classNumber));
    ClassAgreement agreement = reduction.result().classAgreement().get(classNumber);
    if (agreement != null) {
      entry.put("queries", agreement.queries());
      entry.put("agreement", agreement.share());
    }
    return entry;
  }
}
