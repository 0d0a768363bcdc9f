package dev.thinning;

import java.util.Locale;

/** Writes one step of a thinner's text form, which {@link TextParser} reads. */
final class TextForm {
  private final StringBuilder text;

  TextForm(String method, int k) {
    text = new StringBuilder(method + "(k=" + k);
  }

  static String name(Enum<?> method) {
    return method.name().toLowerCase(Locale.ROOT);
  }

  static String name(Metric metric) {
    return metric instanceof StandardMetric ? metric.toString() : "custom";
  }

  /** Writes a number that reads back as itself, with no needless digit. */
  static String number(double value) {
    return String.valueOf(value).replaceFirst("\\.0$", "");
  }

  TextForm with(String key, Object value) {
    text.append(",").append(key).append("=").append(value);
    return this;
  }

  TextForm with(Goal goal) {
    text.append(",").append(goal);
    return this;
  }

  TextForm with(Protection protection) {
    text.append(protection);
    return this;
  }

  TextForm with(Metric metric) {
    return metric.equals(Metric.EUCLIDEAN) ? this : with("metric", name(metric));
  }

  TextForm with(Weights weights) {
    return weights == Weights.UNIFORM ? this : with("weights", weights);
  }

  @Override
  public String toString() {
    return text + ")";
  }
}
