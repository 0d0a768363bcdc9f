package dev.thinning.cli.output;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.thinning.files.FileInternals;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON that {@code --report} writes. Users' programs read these keys: add, never rename. */
public final class Reports {
  /** Changes only if a key changes its meaning. */
  public static final int FORMAT_VERSION = 1;

  private Reports() {}

  /** Starts a report with what every command states. */
  public static Map<String, Object> start(Table table, List<String> warnings, double seconds) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("formatVersion", FORMAT_VERSION);
    report.put("rows", table.size());
    report.put("dropped", table.droppedRows());
    report.put("features", table.featureNames().size());
    report.put("featureNames", table.featureNames());
    table.labelName().ifPresent(name -> report.put("label", name));
    if (!FileInternals.habitsOf(table).isPlain()) {
      report.put("reading", FileInternals.habitsOf(table).toJson());
    }
    if (!table.fill().isEmpty()) {
      report.put("fill", table.fill());
    }
    report.put("warnings", warnings);

    report.put("seconds", seconds);
    return report;
  }

  /** Returns an object with the given keys and values, in that order. */
  public static Map<String, Object> entry(Object... keysAndValues) {
    Map<String, Object> entry = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      entry.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
    }
    return entry;
  }

  /** Adds the scaler's kind, offsets and scales, unless nothing was scaled. */
  public static void addScaler(Map<String, Object> report, Scaler scaler) {
    if (scaler.kind() != Scaler.Kind.NONE) {
      Map<String, Object> fitted = new LinkedHashMap<>();
      fitted.put("type", scaler.kind().toString());
      fitted.put("offset", scaler.offsets());
      fitted.put("scale", scaler.scales());
      report.put("scaler", fitted);
    }
  }

  /** Writes a report as indented JSON. */
  public static void write(Map<String, Object> report, Writer out) throws IOException {
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    out.write(gson.toJson(report) + "\n");
  }
}
