package dev.thinning.model;

import dev.thinning.input.Features;
import dev.thinning.input.OnDemandFeatures;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The way from features to the rows that are measured. Each x becomes (x - offset) / scale, or else
 * a longitude and a latitude change places. The arrays are shared, and must not be changed.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Transform(Scaling scaling, double[] offsets, double[] scales, boolean swaps) {
  /** Leaves rows of any width as they are. */
  public static final Transform NONE = identity(Scaling.NONE, 0, false);

  /** The ways to fit the offsets and the scales. */
  public enum Scaling {
    NONE,
    STANDARD,
    MINMAX
  }

  private interface Term {
    double of(double value, int feature);
  }

  /** Refuses numbers that are no scaler. */
  public Transform {
    if (offsets.length != scales.length
        || !Arrays.stream(offsets).allMatch(Double::isFinite)
        || !Arrays.stream(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException(
          "A scaler needs a finite offset and a positive scale for each feature");
    }
  }

  private static Transform identity(Scaling scaling, int width, boolean swaps) {
    double[] scales = new double[width];
    Arrays.fill(scales, 1);
    return new Transform(scaling, new double[width], scales, swaps);
  }

  /** Returns the one that exchanges two features. */
  public static Transform swapping() {
    return identity(Scaling.NONE, 2, true);
  }

  /**
   * Fits a scaler to at least one row. A constant feature gets the scale 1.
   *
   * @throws IllegalArgumentException if a feature's range overflows
   */
  public static Transform fit(Scaling scaling, List<double[]> rows) {
    Transform transform = identity(scaling, rows.get(0).length, false);
    if (transform.isScaled()) {
      transform.fitRanges(rows);
    }
    return transform;
  }

  private void fitRanges(List<double[]> rows) {
    DoubleSummaryStatistics[] ranges = summarise(rows, (value, feature) -> value);
    double[] extents = Arrays.stream(ranges).mapToDouble(r -> r.getMax() - r.getMin()).toArray();
    for (int i = 0; i < scales.length; i++) {
      if (Double.isInfinite(extents[i])) {
        throw new IllegalArgumentException(
            "feature " + (i + 1) + " has too wide a range to be scaled");
      }
      offsets[i] = ranges[i].getMin();
      scales[i] = extents[i] > 0 ? extents[i] : 1;
    }
    if (scaling == Scaling.STANDARD) {
      fitMoments(rows, extents);
    }
  }

  /** Works in units near each extent, where squares neither overflow nor vanish. */
  private void fitMoments(List<double[]> rows, double[] extents) {
    int[] units = Arrays.stream(extents).mapToInt(Math::getExponent).toArray();
    Term inUnits = (value, i) -> extents[i] > 0 ? Math.scalb(value, -units[i]) : 0;
    double[] means =
        Arrays.stream(summarise(rows, inUnits)).mapToDouble(s -> s.getAverage()).toArray();
    DoubleSummaryStatistics[] squares =
        summarise(rows, (value, i) -> Math.pow(inUnits.of(value, i) - means[i], 2));
    for (int i = 0; i < scales.length; i++) {
      if (extents[i] > 0) {
        offsets[i] = Math.scalb(means[i], units[i]);
        scales[i] =
            Math.max(Math.scalb(Math.sqrt(squares[i].getAverage()), units[i]), Double.MIN_VALUE);
      }
    }
  }

  private DoubleSummaryStatistics[] summarise(List<double[]> rows, Term term) {
    DoubleSummaryStatistics[] sums = new DoubleSummaryStatistics[scales.length];
    Arrays.setAll(sums, i -> new DoubleSummaryStatistics());
    for (double[] row : rows) {
      for (int i = 0; i < sums.length; i++) {
        sums[i].accept(term.of(row[i], i));
      }
    }
    return sums;
  }

  /** Returns whether the offsets and the scales count. */
  public boolean isScaled() {
    return scaling != Scaling.NONE;
  }

  /** Returns whether it changes nothing. */
  public boolean isIdentity() {
    return !isScaled() && !swaps;
  }

  /** Returns whether it can take so many features. */
  public boolean takes(int width) {
    return swaps ? width == 2 && !isScaled() : !isScaled() || width == scales.length;
  }

  /**
   * Returns the row for some features, as a new array.
   *
   * @throws IllegalArgumentException if a value overflows
   */
  public double[] apply(double[] features) {
    double[] row = features.clone();
    applyInPlace(row, 0);
    return row;
  }

  /** Returns a view of a table that transforms each row when it is read. */
  public Features apply(Features table) {
    return isIdentity()
        ? table
        : new OnDemandFeatures() {
          @Override
          public int size() {
            return table.size();
          }

          @Override
          public int dimension() {
            return table.dimension();
          }

          @Override
          public void copy(int row, double[] into, int offset) {
            table.copy(row, into, offset);
            applyInPlace(into, offset);
          }
        };
  }

  void applyInPlace(double[] values, int offset) {
    if (swaps) {
      double first = values[offset];
      values[offset] = values[offset + 1];
      values[offset + 1] = first;
    }
    for (int i = 0; i < scales.length && isScaled(); i++) {
      double scaled = (values[offset + i] - offsets[i]) / scales[i];
      if (Double.isInfinite(scaled)) {
        throw new IllegalArgumentException(
            values[offset + i] + " overflows when feature " + (i + 1) + " is scaled");
      }
      values[offset + i] = scaled;
    }
  }

  /** Returns the features of a row, within rounding. */
  public double[] undo(double[] row) {
    double[] features = new double[row.length];
    Arrays.setAll(
        features, i -> isScaled() ? row[i] * scales[i] + offsets[i] : row[swaps ? 1 - i : i]);
    return features;
  }

  /** Returns the names of the features in the order of the rows' values. */
  public List<String> reorder(List<String> names) {
    return swaps ? List.of(names.get(1), names.get(0)) : names;
  }
}
