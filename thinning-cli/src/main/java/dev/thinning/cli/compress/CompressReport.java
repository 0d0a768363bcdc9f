package dev.thinning.cli.compress;

import dev.thinning.Compression;
import dev.thinning.CompressionTrial;
import dev.thinning.cli.output.Checksum;
import dev.thinning.cli.output.Reports;
import dev.thinning.cli.output.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of {@code compress}. */
final class CompressReport {
  private CompressReport() {}

  static Map<String, Object> of(CompressedTable compressed) {
    Compression result = compressed.result();
    List<String> classes = compressed.table().classes();
    Map<String, Object> report = compressed.input().startReport(compressed.seconds());
    report.put(
        "warnings",
        Stream.concat(
                compressed.input().warnings().stream(),
                result.warnings().stream().map(Words::withRemedy))
            .toList());
    report.put("columns", compressed.table().columnNames());
    report.put("k", result.k());
    report.put("fullK", compressed.compressor().k());
    report.put("classes", classes.size());
    report.put("method", "compress");
    report.put("metric", result.metric().toString());
    report.put("compressor", result.method());
    report.put("promise", result.promise());
    report.put("compressed", result.isCompressed());
    report.put("kept", result.size());
    if (result.isCompressed()) {
      report.put("checksum", Checksum.of(compressed.rows(), compressed.labels()));
    }
    result.fallbackReason().ifPresent(reason -> report.put("fallback", reason));
    result.trial().ifPresent(trial -> report.putAll(figures(trial)));
    report.put(
        "perClass",
        IntStream.range(0, classes.size())
            .mapToObj(c -> ofClass(result, c, classes.get(c)))
            .toList());
    Reports.addScaler(report, compressed.scaler());
    if (!result.curve().isEmpty()) {
      report.put("curve", curve(result.curve()));
    }
    return report;
  }

  private static Map<String, Object> figures(CompressionTrial trial) {
    return Reports.entry(
        "heldOutRows", trial.heldOutRows(),
        "accuracy", trial.compressed().share(),
        "accuracyMargin", trial.compressed().margin(),
        "balancedAccuracy", trial.compressed().balanced(),
        "fullAccuracy", trial.full().share(),
        "fullAccuracyMargin", trial.full().margin(),
        "fullBalancedAccuracy", trial.full().balanced(),
        "loss", trial.loss(),
        "lossMargin", trial.lossMargin(),
        "changedShare", trial.changedShare());
  }

  private static Map<String, Object> curve(List<CompressionTrial> trials) {
    return Reports.entry(
        "size", trials.stream().map(CompressionTrial::size).toList(),
        "accuracy", trials.stream().map(trial -> trial.compressed().share()).toList(),
        "balancedAccuracy", trials.stream().map(trial -> trial.compressed().balanced()).toList(),
        "loss", trials.stream().map(CompressionTrial::loss).toList(),
        "changedShare", trials.stream().map(CompressionTrial::changedShare).toList(),
        "passes", trials.stream().map(CompressionTrial::passes).toList());
  }

  private static Map<String, Object> ofClass(Compression result, int label, String name) {
    Map<String, Object> entry =
        Reports.entry(
            "label",
            name,
            "rows",
            result.classCountsBefore().getOrDefault(label, 0L),
            "kept",
            result.classCountsAfter().getOrDefault(label, 0));
    result
        .trial()
        .map(trial -> trial.compressed().recall().get(label))
        .ifPresent(recall -> entry.put("recall", recall));
    result
        .trial()
        .map(trial -> trial.full().recall().get(label))
        .ifPresent(recall -> entry.put("fullRecall", recall));
    return entry;
  }
}
