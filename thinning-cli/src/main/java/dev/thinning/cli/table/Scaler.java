package dev.thinning.cli.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** Maps each feature x to (x - offset) / scale. A constant feature has scale 1. */
public final class Scaler {
  /** The ways to fit a scaler. */
  public enum Kind {
    /** Leaves the features as they are. */
    NONE,
    /** Subtracts the mean and divides by the population standard deviation. */
    STANDARD,
    /** Maps the least value to 0 and the greatest to 1. */
    MINMAX;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Kind kind;
  private final double[] offsets;
  private final double[] scales;

  /** Fits a scaler to the rows. */
  public Scaler(Kind kind, double[][] rows) {
    this.kind = kind;
    offsets = new double[rows[0].length];
    scales = new double[offsets.length];
    Arrays.fill(scales, 1);
    for (int feature = 0; kind != Kind.NONE && feature < offsets.length; feature++) {
      int column = feature;
      fit(column, Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
    }
  }

  private void fit(int feature, double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double extent = range.getMax() - range.getMin();
    offsets[feature] = range.getMin();
    if (Double.isInfinite(extent)) {
      throw new InputException("feature " + (feature + 1) + " has too wide a range to be scaled");
    }
    if (extent > 0 && kind == Kind.MINMAX) {
      scales[feature] = extent;
    } else if (extent > 0) {
      // In units near the extent, squares neither overflow nor vanish.
      int unit = Math.getExponent(extent);
      double[] units = Arrays.stream(values).map(value -> Math.scalb(value, -unit)).toArray();
      double mean = Arrays.stream(units).sum() / values.length;
      double variance =
          Arrays.stream(units).map(x -> (x - mean) * (x - mean)).sum() / values.length;
      offsets[feature] = Math.scalb(mean, unit);
      scales[feature] = Math.max(Math.scalb(Math.sqrt(variance), unit), Double.MIN_VALUE);
    }
  }

  /** Returns the rows scaled, or the same array if this scaler does nothing. */
  public double[][] apply(double[][] rows) {
    return kind == Kind.NONE ? rows : Arrays.stream(rows).map(this::apply).toArray(double[][]::new);
  }

  private double[] apply(double[] row) {
    double[] scaled = new double[row.length];
    Arrays.setAll(scaled, i -> (row[i] - offsets[i]) / scales[i]);
    if (!Arrays.stream(scaled).allMatch(Double::isFinite)) {
      throw new InputException("the row " + Arrays.toString(row) + " overflows when it is scaled");
    }
    return scaled;
  }

  /** Maps a scaled point back to the file's units, within rounding. */
  public double[] undo(double[] scaled) {
    double[] row = new double[scaled.length];
    Arrays.setAll(row, i -> scaled[i] * scales[i] + offsets[i]);
    return row;
  }

  /** Returns how the scaler was fitted. */
  public Kind kind() {
    return kind;
  }

  /** Returns what is subtracted from each feature. */
  public double[] offsets() {
    return offsets.clone();
  }

  /** Returns what each feature is then divided by. */
  public double[] scales() {
    return scales.clone();
  }
}
