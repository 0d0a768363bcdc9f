package dev.thinning.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.thinning.Thinning;
import dev.thinning.cli.table.Columns;
import dev.thinning.cli.table.Scaler;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The JSON that {@code --report} writes. Users' programs read these keys: add, never rename. */
final class Reports {
  private static final int FORMAT_VERSION = 1;

  private Reports() {}

  /** Starts a report with what every command states. */
  static Map<String, Object> start(int rows, Columns columns, int k, double seconds) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("formatVersion", FORMAT_VERSION);
    report.put("rows", rows);
    report.put("features", columns.featureNames().size());
    report.put("featureNames", columns.featureNames());
    report.put("k", k);
    report.put("seconds", seconds);
    return report;
  }

  static Map<String, Object> of(Reduction reduction) {
    Thinning result = reduction.result();
    Columns columns = reduction.table().columns();
    Map<String, Object> report =
        start(result.originalSize(), columns, result.k(), reduction.seconds());
    report.put("label", columns.labelName());
    report.put("classes", reduction.classes().size());
    report.put("method", reduction.method().toString());
    report.put("thinner", result.method());
    report.put("promise", result.guarantee().describe(result.k()));
    report.put("kept", result.size());
    report.put("undecided", result.undecided());
    report.put(
        "perClass",
        IntStream.range(0, reduction.classes().size())
            .mapToObj(c -> ofClass(reduction, c))
            .toList());
    report.put("guarantee", result.guarantee().name().toLowerCase(Locale.ROOT));
    result.lowerBound().ifPresent(rows -> report.put("lowerBound", rows));
    result.fallbackReason().ifPresent(reason -> report.put("fallback", reason));
    addScaler(report, reduction.scaler());
    return report;
  }

  private static Map<String, Object> ofClass(Reduction reduction, int classNumber) {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("label", reduction.classes().get(classNumber));
    counts.put("rows", reduction.rowsIn(classNumber));
    counts.put("kept", reduction.keptIn(classNumber));
    return counts;
  }

  static void addScaler(Map<String, Object> report, Scaler scaler) {
    if (scaler.kind() != Scaler.Kind.NONE) {
      Map<String, Object> fitted = new LinkedHashMap<>();
      fitted.put("type", scaler.kind().toString());
      fitted.put("offset", scaler.offsets());
      fitted.put("scale", scaler.scales());
      report.put("scaler", fitted);
    }
  }

  static void write(Map<String, Object> report, Writer out) throws IOException {
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    out.write(gson.toJson(report) + "\n");
  }
}
