package dev.thinning;

import dev.thinning.knn.MetricSpace;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Globe;
import dev.thinning.numeric.Vectors;
import java.util.Locale;

/** The metrics that have a name and a fast search. */
enum StandardMetric implements Metric {
  EUCLIDEAN,
  MANHATTAN,
  COSINE,
  HAVERSINE;

  @Override
  public double distance(double[] a, double[] b) {
    return switch (this) {
      case EUCLIDEAN -> Vectors.distance(a, 0, b);
      case MANHATTAN -> Vectors.manhattanDistance(a, 0, b);
      case COSINE -> halfSquaredChord(a, b);
      case HAVERSINE -> Globe.angle(toVector(a), 0, toVector(b));
    };
  }

  /** That equals one less the cosine, and keeps its digits when the angle is small. */
  private static double halfSquaredChord(double[] a, double[] b) {
    double chord = Vectors.squaredDistance(Vectors.unit(a), 0, Vectors.unit(b), 0, a.length);
    if (Double.isNaN(chord)) {
      throw new IllegalArgumentException("A row of zeros has no cosine distance");
    }
    return chord / 2;
  }

  private static double[] toVector(double[] place) {
    Surface.PLACES.require(place, "A row");
    return Globe.toVector(place);
  }

  /** Measures the values, which lie row after row and are shared, under any metric. */
  static MetricSpace spaceOf(Metric metric, double[] values, int dimension) {
    if (!(metric instanceof StandardMetric known)) {
      return MetricSpace.custom(values, dimension, metric::distance);
    }
    return known == MANHATTAN
        ? MetricSpace.manhattan(values, dimension)
        : MetricSpace.along(surfaceOf(known), values, dimension);
  }

  /** Returns what rows lie on under any metric. */
  static Surface surfaceOf(Metric metric) {
    if (metric == COSINE) {
      return Surface.DIRECTIONS;
    }
    return metric == HAVERSINE ? Surface.PLACES : Surface.FLAT;
  }

  /** Returns whether the metric's balls are round, as the exact geometry needs. */
  static boolean hasGeometry(Metric metric) {
    return metric == EUCLIDEAN || surfaceOf(metric).isSphere();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
