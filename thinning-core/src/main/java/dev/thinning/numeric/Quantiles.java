package dev.thinning.numeric;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The values at given ranks. None may be NaN. */
public final class Quantiles {
  private Quantiles() {}

  /** Returns the value that has this share of the others below it. There must be one. */
  public static double of(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) (share * sorted.length)];
  }

  /**
   * Returns the quantiles of at least one weighted value, at so many even steps from 0 to 1. With n
   * values of one weight, the i-th stands at i / (n + 1), as a new value's rank would have it.
   */
  public static double[] atSteps(double[] values, IntToDoubleFunction weight, int steps) {
    int[] order =
        IndirectSort.mergesort(0, values.length, (a, b) -> Double.compare(values[a], values[b]));
    double total = Arrays.stream(order).mapToDouble(weight).sum();
    double[] places = new double[order.length];
    double passed = 0;
    for (int i = 0; i < order.length; i++) {
      double share = weight.applyAsDouble(order[i]) / total;
      places[i] = (0.5 + order.length * (passed + share / 2)) / (order.length + 1);
      passed += share;
    }
    double[] quantiles = new double[steps + 1];
    for (int step = 0, next = 0; step <= steps; step++) {
      double place = (double) step / steps;
      while (next < order.length && places[next] < place) {
        next++;
      }
      int low = Math.max(0, next - 1);
      int high = Math.min(order.length - 1, next);
      double part = low == high ? 0 : (place - places[low]) / (places[high] - places[low]);
      quantiles[step] =
          Math.min(
              values[order[high]],
              values[order[low]] + part * (values[order[high]] - values[order[low]]));
    }
    return quantiles;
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
