package dev.thinning.cli;

import dev.thinning.Metric;

/** The values of {@code --metric}. */
enum MetricName {
  EUCLIDEAN,
  MANHATTAN,
  COSINE;

  Metric metric() {
    return switch (this) {
      case EUCLIDEAN -> Metric.EUCLIDEAN;
      case MANHATTAN -> Metric.MANHATTAN;
      case COSINE -> Metric.COSINE;
    };
  }
}
