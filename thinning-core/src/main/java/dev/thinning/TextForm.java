package dev.thinning;

import java.util.Locale;
import java.util.StringJoiner;

/** Writes one step of a thinner's text form, which {@link TextParser} reads. */
final class TextForm {
  private final StringJoiner settings;

  TextForm(String method, int k) {
    settings = new StringJoiner(",", method + "(", ")");
    with("k", k);
  }

  static String name(Enum<?> method) {
    return method.name().toLowerCase(Locale.ROOT);
  }

  static String name(Metric metric) {
    return metric instanceof StandardMetric ? metric.toString() : "custom";
  }

  TextForm with(String key, Object value) {
    settings.add(key + "=" + value);
    return this;
  }

  TextForm with(Goal goal) {
    settings.add(goal.toString());
    return this;
  }

  TextForm with(Metric metric) {
    return metric.equals(Metric.EUCLIDEAN) ? this : with("metric", name(metric));
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
