package dev.thinning.sites;

import dev.thinning.numeric.ErrorBounds;
import dev.thinning.numeric.ExactDoubles;
import dev.thinning.numeric.Vectors;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An immutable list of points, held in two forms.
 *
 * <p>The <em>working</em> coordinates are scaled by a power of two so that no two differ by more
 * than 2 along an axis, and squares cannot overflow. The <em>exact</em> coordinates are the doubles
 * as given, as integers in a common unit. The two agree except where the scaling underflows.
 *
 * <p>Constant columns take no part in any distance and are left out of both.
 *
 * <p>Points {@link #onSphere} are different: they are unit vectors as they are, and each stands for
 * a true direction that it misses by its rounding.
 */
public final class Points implements Locations {
  private static final int UNKNOWN = Integer.MIN_VALUE;

  /** {@link dev.thinning.witness} derives this. */
  private static final int SLACK_PER_ERROR = 8;

  private final int size;
  private final int dimension;
  private final Conversion conversion;

  private final double[] working;

  /** The working array itself if the scaling lost nothing, otherwise the doubles as given. */
  private final double[] lossless;

  private volatile int unit = UNKNOWN;

  /** The way back to the rows as given: one of them, the columns that vary, and the scaling. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Conversion(double[] row, int[] columns, int scale, double slack) {}

  private Points(int size, Conversion conversion, double[] working, double[] lossless) {
    this.size = size;
    this.dimension = conversion.columns.length;
    this.conversion = conversion;
    this.working = working;
    this.lossless = lossless;
  }

  /** Copies at least one row of finite values, laid out row after row. */
  public static Points of(double[] values, int width) {
    int size = values.length / width;
    double[] low = Arrays.copyOf(values, width);
    double[] high = low.clone();
    for (int row = 1; row < size; row++) {
      widen(low, high, values, row * width);
    }
    int[] columns = IntStream.range(0, width).filter(c -> low[c] < high[c]).toArray();
    double extent = Arrays.stream(columns).mapToDouble(c -> high[c] - low[c]).max().orElse(1);
    int scale = -Math.max(Math.min(Math.getExponent(extent), 1024), Double.MIN_EXPONENT);

    double[] working = new double[size * columns.length];
    boolean exact = copy(values, width, columns, scale, working);
    double[] lossless = exact ? working : new double[working.length];
    if (!exact) {
      copy(values, width, columns, 0, lossless);
    }
    return new Points(size, new Conversion(low, columns, scale, 0), working, lossless);
  }

  /**
   * Wraps values as they are, unscaled and with every column, for a search that needs a tree but no
   * exact predicate. Their squared distances must not overflow.
   */
  public static Points verbatim(double[] values, int width) {
    return wrap(values, width, 0);
  }

  /**
   * Wraps unit vectors, each within {@link ErrorBounds#sumError} of a true direction and free of
   * -0.0. Their geometry is that of the sphere, whose balls are caps.
   */
  public static Points onSphere(double[] values, int width) {
    double least =
        SLACK_PER_ERROR * ErrorBounds.sumError(width) * Math.sqrt(Math.max(1, width - 1));
    return wrap(values, width, Math.scalb(1.0, Math.getExponent(least) + 1));
  }

  private static Points wrap(double[] values, int width, double slack) {
    int[] columns = IntStream.range(0, width).toArray();
    Conversion identity = new Conversion(new double[width], columns, 0, slack);
    return new Points(values.length / width, identity, values, values);
  }

  private static void widen(double[] low, double[] high, double[] values, int offset) {
    for (int c = 0; c < low.length; c++) {
      low[c] = Math.min(low[c], values[offset + c]);
      high[c] = Math.max(high[c], values[offset + c]);
    }
  }

  /** Returns whether the scaling lost nothing. */
  private static boolean copy(double[] from, int width, int[] columns, int scale, double[] to) {
    double factor = Math.scalb(1.0, scale);
    boolean exact = true;
    for (int row = 0, at = 0; at < to.length; row += width) {
      for (int column : columns) {
        double value = from[row + column];
        double scaled = value * factor + 0.0; // Adding zero turns -0.0 into 0.0.
        exact &= Math.abs(scaled) > Double.MIN_NORMAL || scaled / factor == value;
        to[at++] = scaled;
      }
    }
    return exact;
  }

  /**
   * Returns the points on the smallest sphere that the axes span. Every query ranks them as before,
   * but for those that tie them all. Other points have no such columns.
   */
  public Points withoutZeroColumns() {
    if (!isOnSphere()) {
      return this;
    }
    int[] used =
        IntStream.range(0, dimension)
            .filter(axis -> IntStream.range(0, size).anyMatch(point -> get(point, axis) != 0))
            .toArray();
    if (used.length == dimension) {
      return this;
    }
    double[] values = new double[size * used.length];
    copy(working, dimension, used, 0, values);
    return wrap(values, used.length, slack());
  }

  /** Returns the points with the given numbers, in that order and on the same scale. */
  public Points select(int[] chosen) {
    return reordered(chosen, gather(working, chosen));
  }

  /** Like {@link #select}, for a caller that has already gathered the working coordinates. */
  Points reordered(int[] chosen, double[] gathered) {
    double[] exact = isLossless() ? gathered : gather(lossless, chosen);
    return new Points(chosen.length, conversion, gathered, exact);
  }

  /** Returns the working coordinates of the given points, one after another. */
  public double[] gatherWorking(int[] chosen) {
    return gather(working, chosen);
  }

  private double[] gather(double[] values, int[] chosen) {
    double[] result = new double[chosen.length * dimension];
    for (int i = 0; i < chosen.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        result[i * dimension + axis] = values[chosen[i] * dimension + axis];
      }
    }
    return result;
  }

  /** Returns whether the working coordinates are exact. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isLossless() {
    return lossless == working;
  }

  /** Returns whether these are unit vectors, with the geometry of the sphere. */
  public boolean isOnSphere() {
    return conversion.slack > 0;
  }

  /**
   * Returns the distance by which a witness may miss, to make up for the rounding of unit vectors.
   * It is a whole number of exact units, and 0 off the sphere.
   */
  public double slack() {
    return conversion.slack;
  }

  @Override
  public int size() {
    return size;
  }

  /** Returns the number of axes, which is the number of columns that vary. */
  public int dimension() {
    return dimension;
  }

  /** Returns the dimension of the space that the points lie in: one less, on the sphere. */
  public int freedom() {
    return isOnSphere() ? dimension - 1 : dimension;
  }

  /** Returns a working coordinate. */
  public double get(int point, int axis) {
    return working[point * dimension + axis];
  }

  /** Returns the number of columns as given, constant ones included. */
  public int width() {
    return conversion.row.length;
  }

  /** Returns the working point that starts at {@code offset} in the columns and units as given. */
  public double[] toGiven(double[] points, int offset) {
    double[] row = conversion.row.clone();
    for (int axis = 0; axis < dimension; axis++) {
      row[conversion.columns[axis]] = Math.scalb(points[offset + axis], -conversion.scale);
    }
    return row;
  }

  /** Returns a row in working coordinates, or nothing if they cannot hold it without loss. */
  double[] toWorking(double[] row) {
    double[] point = new double[dimension];
    boolean exact = copy(row, row.length, conversion.columns, conversion.scale, point);
    double[] back = toGiven(point, 0);
    return exact && IntStream.range(0, row.length).allMatch(c -> back[c] == row[c])
        ? point
        : new double[0];
  }

  /** Returns the working coordinates, with room for this many points. */
  double[] copyWorking(int room) {
    return Arrays.copyOf(working, room * dimension);
  }

  /** Returns a view of other lossless points on this scale, whose exact unit is known. */
  Points over(double[] coordinates, int count, int knownUnit) {
    Points view = new Points(count, conversion, coordinates, coordinates);
    view.unit = knownUnit;
    return view;
  }

  /** Returns e such that one unit as given is 2<sup>e</sup> working units. */
  public int scale() {
    return conversion.scale;
  }

  /** Returns a coordinate times a power of two that is the same for all, with nothing lost. */
  public double lossless(int point, int axis) {
    return lossless[point * dimension + axis];
  }

  /** Returns the squared distance in working coordinates, within {@link ErrorBounds#sumError}. */
  public double squaredDistance(int a, int b) {
    return Vectors.squaredDistance(working, a * dimension, working, b * dimension, dimension);
  }

  /** Returns the squared distance to a point in working coordinates. */
  public double squaredDistance(int point, double[] to) {
    return Vectors.squaredDistance(working, point * dimension, to, 0, dimension);
  }

  /** Returns the vector between two points in exact coordinates. */
  public BigInteger[] exactOffset(int from, int to) {
    int exponent = unit();
    BigInteger[] offset = new BigInteger[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      offset[axis] =
          ExactDoubles.toInteger(lossless(to, axis), exponent)
              .subtract(ExactDoubles.toInteger(lossless(from, axis), exponent));
    }
    return offset;
  }

  /** Returns the squared distance in exact coordinates. */
  public BigInteger exactSquaredDistance(int a, int b) {
    BigInteger sum = BigInteger.ZERO;
    for (BigInteger difference : exactOffset(a, b)) {
      sum = sum.add(difference.multiply(difference));
    }
    return sum;
  }

  /** Returns e such that one exact unit is 2<sup>e</sup> working units. */
  public int exactUnit() {
    return isLossless() ? unit() : unit() + conversion.scale;
  }

  private int unit() {
    int known = unit;
    if (known == UNKNOWN) {
      known =
          Math.min(
              ExactDoubles.commonExponent(lossless),
              ExactDoubles.commonExponent(new double[] {conversion.slack}));
      unit = known;
    }
    return known;
  }

  /** Compares the distance from a to b with that from c to d, exactly. */
  public int compareDistances(int a, int b, int c, int d) {
    double first = squaredDistance(a, b);
    double second = squaredDistance(c, d);
    double error = ErrorBounds.sumError(dimension) * (first + second) + ErrorBounds.TINY;
    if (Math.abs(first - second) > error) {
      return Double.compare(first, second);
    }
    return exactSquaredDistance(a, b).compareTo(exactSquaredDistance(c, d));
  }

  @Override
  public boolean coincide(int a, int b) {
    for (int axis = 0; axis < dimension; axis++) {
      if (lossless(a, axis) != lossless(b, axis)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long locationHash(int point) {
    long hash = 0;
    for (int axis = 0; axis < dimension; axis++) {
      hash = Locations.extendHash(hash, lossless(point, axis));
    }
    return hash;
  }
}
