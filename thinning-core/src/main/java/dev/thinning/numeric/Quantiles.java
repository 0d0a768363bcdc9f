package dev.thinning.numeric;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The values at given ranks. None may be NaN. */
public final class Quantiles {
  private Quantiles() {}

  /** Returns the value that has this share of the others below it. There must be one. */
  public static double of(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) (share * sorted.length)];
  }

  /** Returns the middle value, or the greater of two, or a stand-in if there is none. */
  public static double upperMedian(DoubleStream values, double ofNone) {
    double[] all = values.toArray();
    return all.length == 0 ? ofNone : of(Arrays.stream(all), 0.5);
  }

  /** Returns the middle value, or the mean of two. There must be one. */
  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    double lower = sorted[(sorted.length - 1) / 2];
    double upper = sorted[sorted.length / 2];
    return Double.isFinite(lower + upper) ? (lower + upper) / 2 : lower / 2 + upper / 2;
  }
}
