package dev.thinning.cli.reduce;

import dev.thinning.AgreementCurve;
import dev.thinning.ClassAgreement;
import dev.thinning.Compression;
import dev.thinning.CompressionTrial;
import dev.thinning.Internals;
import dev.thinning.Reduction;
import dev.thinning.Thinning;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.output.Checksum;
import dev.thinning.cli.output.Reports;
import dev.thinning.compression.Shape;
import dev.thinning.input.Words;
import dev.thinning.model.Constants;
import dev.thinning.model.ModelParts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of {@code reduce} and {@code compress}. */
final class Report {
  /** The sizes in a curve lie one part in this many apart. */
  private static final int CURVE_DETAIL = 40;

  private Report() {}

  static Map<String, Object> of(ReducedTable reduced) {
    Reduction result = reduced.result();
    List<String> classes = reduced.table().classes();
    Map<String, Object> report = reduced.input().startReport(reduced.seconds());
    report.put(
        "warnings",
        Stream.concat(
                reduced.input().warnings().stream(),
                result.warnings().stream().map(LoadedTable::withRemedy))
            .toList());
    report.put("k", result.k());
    report.put("classes", classes.size());
    report.put("method", Words.namesOf(result.method()));
    report.put("metric", result.metric().toString());
    report.put("promise", result.promise());
    report.put("kept", result.size());
    if (reduced.succeeded() && reduced.givesRows()) {
      report.put("checksum", Checksum.of(reduced.rows(), reduced.labels()));
    }
    result.fallbackReason().ifPresent(reason -> report.put("fallback", reason));
    report.put(
        "perClass",
        IntStream.range(0, classes.size())
            .mapToObj(c -> ofClass(result, c, classes.get(c)))
            .toList());
    Reports.addScaler(report, reduced.scaler());
    if (result instanceof Thinning thinned) {
      report.put("thinner", result.method());
      report.put("weights", result.weights().toString());
      report.put("guarantee", result.guarantee().name().toLowerCase(Locale.ROOT));
      report.put("undecided", thinned.undecided());
      thinned.lowerBound().ifPresent(rows -> report.put("lowerBound", rows));
      thinned.curve().ifPresent(curve -> addCurve(report, curve, result.size()));
    } else if (result instanceof Compression learned) {
      report.put("compressor", result.method());
      report.put("columns", reduced.table().columnNames());
      report.put("fullK", reduced.reducer().k());
      report.put("compressed", learned.isCompressed());
      learned.trial().ifPresent(trial -> report.putAll(figures(trial)));
      learned.peers().ifPresent(peers -> report.putAll(figures(peers)));
      learned.confidence().ifPresent(found -> addConfidence(report, found));
      if (learned.isCompressed()) {
        addBytes(report, Internals.partsOf(learned.toModel()));
      }
      if (!learned.curve().isEmpty()) {
        report.put("curve", curve(learned.curve()));
      }
    }
    return report;
  }

  private static void addBytes(Map<String, Object> report, ModelParts model) {
    Constants constants = new Constants(model);
    report.put("bytes", constants.bytes());
    report.put("fullBytes", constants.bytesOfAllRows());
    Shape shape = model.coding().shape();
    if (!shape.equals(Shape.PLAIN)) {
      report.put("axes", shape.axes());
      report.put("rowBits", shape.rowBits());
    }
    if (shape.axes() > 0) {
      report.put("mapBits", shape.mapBits());
    }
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

  private static Map<String, Object> figures(Compression.Peers peers) {
    return Reports.entry(
        "bestK", peers.bestK(),
        "bestKAccuracy", peers.knn().share(),
        "classMeansAccuracy", peers.classMeans().share());
  }

  /** Figures of training rows would flatter, so they are left out. */
  private static void addConfidence(Map<String, Object> report, Compression.Confidence found) {
    report.put("calibrationRows", found.heldOutRows());
    if (found.heldOutRows() > 0) {
      report.put("logLoss", found.logLoss());
      report.put("calibrationError", found.calibrationError());
      if (!Double.isNaN(found.auc())) {
        report.put("auc", found.auc());
      }
    }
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

  private static Map<String, Object> ofClass(Reduction result, int label, String name) {
    Map<String, Object> entry =
        Reports.entry(
            "label",
            name,
            "rows",
            result.classCountsBefore().containsKey(label)
                ? result.classCountsBefore().get(label)
                : 0,
            "kept",
            result.classCountsAfter().getOrDefault(label, 0));
    if (result instanceof Thinning thinned && thinned.classAgreement().containsKey(label)) {
      ClassAgreement agreement = thinned.classAgreement().get(label);
      entry.put("queries", agreement.queries());
      entry.put("agreement", agreement.share());
    } else if (result instanceof Compression learned) {
      learned
          .trial()
          .map(trial -> trial.compressed().recall().get(label))
          .ifPresent(recall -> entry.put("recall", recall));
      learned
          .trial()
          .map(trial -> trial.full().recall().get(label))
          .ifPresent(recall -> entry.put("fullRecall", recall));
    }
    return entry;
  }
}
