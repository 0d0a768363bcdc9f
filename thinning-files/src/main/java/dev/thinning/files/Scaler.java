package dev.thinning.files;

import dev.thinning.files.internal.Refusals;
import dev.thinning.input.Words;
import dev.thinning.model.Transform;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;

/** Maps each feature x to (x - offset) / scale. A constant feature has scale 1. Immutable. */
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

  private final Transform transform;

  private Scaler(Transform transform) {
    this.transform = transform;
  }

  Transform transform() {
    return transform;
  }

  /**
   * Fits a scaler to at least one row.
   *
   * @throws InputException if a feature's range overflows
   */
  public static Scaler fit(Kind kind, List<double[]> rows) {
    return new Scaler(
        Refusals.ofBadValues(() -> Transform.fit(Transform.Scaling.valueOf(kind.name()), rows)));
  }

  /**
   * Returns a scaler that was fitted before, as a report records it.
   *
   * @throws IllegalArgumentException unless each feature has a finite offset and a positive scale
   */
  public static Scaler of(Kind kind, double[] offsets, double[] scales) {
    return new Scaler(
        new Transform(
            Transform.Scaling.valueOf(kind.name()), offsets.clone(), scales.clone(), false));
  }

  /** Returns a scaler that only exchanges two features, to put a latitude before its longitude. */
  public static Scaler swapping() {
    return new Scaler(Transform.swapping());
  }

  /** Returns a view of the rows that scales each when it is asked for. */
  public List<double[]> apply(List<double[]> rows) {
    return new AbstractList<>() {
      @Override
      public double[] get(int row) {
        return apply(rows.get(row));
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }

  /**
   * Returns a scaled copy of a row.
   *
   * @throws InputException if a value overflows
   */
  public double[] apply(double[] row) {
    return Refusals.ofBadValues(() -> transform.apply(row));
  }

  /** Maps a scaled point back to the file's units, within rounding. */
  public double[] undo(double[] scaled) {
    return transform.undo(scaled);
  }

  /** Returns the names of the features in the order in which {@link #apply} leaves them. */
  public List<String> reorder(List<String> names) {
    return transform.reorder(names);
  }

  /** Returns how the scaler was fitted. */
  public Kind kind() {
    return Kind.valueOf(transform.scaling().name());
  }

  /** Returns what is subtracted from each feature. */
  public double[] offsets() {
    return transform.offsets().clone();
  }

  /** Returns what each feature is then divided by. */
  public double[] scales() {
    return transform.scales().clone();
  }

  @Override
  public String toString() {
    return transform.swaps()
        ? "Swaps a longitude and a latitude"
        : "Scales " + Words.count(transform.scales().length, "feature") + ": " + kind();
  }
}
