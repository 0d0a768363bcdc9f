package dev.thinning.knn;

import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import dev.thinning.numeric.Arcs;
import dev.thinning.numeric.ErrorBounds;
import dev.thinning.numeric.ExactSum;
import dev.thinning.numeric.Globe;
import dev.thinning.numeric.Vectors;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows and a way to measure between them. Immutable.
 *
 * <p>Searches measure between <em>points</em>, which stand for the rows as they were given. Their
 * distances are good for comparing alone: a Euclidean one is squared, and rows may be rescaled. A
 * query must pass through {@link #embed} or {@link #pose} first.
 */
public final class MetricSpace {
  /** How the differences along the axes add up, if that is known. */
  enum Norm {
    SQUARES,
    MAGNITUDES,
    UNKNOWN
  }

  /** The rows as they were given, one after another. */
  private final double[] given;

  private final int width;

  /** Their points, laid out alike. Mostly it is the same array. */
  private final double[] values;

  private final int dimension;
  private final Norm norm;
  private final Embedding embedding;
  private final @Nullable ToDoubleBiFunction<double[], double[]> function;

  /** Bounds the error of a distance between points, relative to its size. */
  private final double rounding;

  /** Bounds how much the rounding of a row and a query to unit vectors changes their chord. */
  private final double blur;

  private MetricSpace(
      double[] given,
      int width,
      Norm norm,
      Embedding embedding,
      @Nullable ToDoubleBiFunction<double[], double[]> function) {
    this.given = given;
    this.width = width;
    this.norm = norm;
    this.embedding = embedding;
    this.function = function;
    values = embedding.toPoints(given, width);
    dimension = embedding.surface().dimension(width);
    rounding = ErrorBounds.sumError(dimension);
    blur = embedding.surface().isSphere() ? 2 * rounding : 0;
  }

  /** Measures in straight lines. The values lie row after row, and are shared. */
  public static MetricSpace euclidean(double[] values, int dimension) {
    return new MetricSpace(
        values, dimension, Norm.SQUARES, Embedding.taming(values, dimension), null);
  }

  /** Measures along the axes. */
  public static MetricSpace manhattan(double[] values, int dimension) {
    return new MetricSpace(
        values, dimension, Norm.MAGNITUDES, Embedding.taming(values, dimension), null);
  }

  /**
   * Measures along a surface, by the straight lines between the rows' points.
   *
   * @throws IllegalArgumentException if a row has no point
   */
  public static MetricSpace along(Surface surface, double[] values, int width) {
    return surface.isSphere()
        ? new MetricSpace(values, width, Norm.SQUARES, Embedding.onto(surface), null)
        : euclidean(values, width);
  }

  /** Measures with a user's function, which gets copies of the rows. */
  public static MetricSpace custom(
      double[] values, int dimension, ToDoubleBiFunction<double[], double[]> function) {
    return new MetricSpace(values, dimension, Norm.UNKNOWN, Embedding.VERBATIM, function);
  }

  /** Returns a space of other points, which are measured as those of this one are. */
  MetricSpace with(double[] points) {
    return new MetricSpace(points, dimension, norm, Embedding.VERBATIM, function);
  }

  /** Returns copies of the given rows, in that order, as a space of their own. */
  MetricSpace select(int[] rows) {
    double[] chosen = Features.of(given, width).subset(rows).flat();
    return new MetricSpace(chosen, width, norm, embedding, function);
  }

  static MetricSpace unscaled(double[] values, int dimension) {
    return new MetricSpace(values, dimension, Norm.SQUARES, Embedding.VERBATIM, null);
  }

  /**
   * Brings queries, laid out like the rows, into this space.
   *
   * @throws IllegalArgumentException if the metric cannot measure one of them
   */
  public double[][] embed(double[] queries) {
    Features rows = Features.of(queries, width);
    surface().require(rows, "Query");
    double[][] images = new double[rows.size()][];
    Arrays.setAll(images, i -> embedding.toPoint(rows.row(i), new double[dimension]));
    return images;
  }

  /**
   * Writes a query's point, and has a request rank the rows by their true distance from the query,
   * wherever rounding could change the order. A user's function is its own truth.
   */
  public void pose(double[] query, double[] point, KnnQuery request) {
    embedding.toPoint(query, point);
    request.trulyFrom(query, this);
  }

  /**
   * Returns the greatest distance that can be computed for a row which is truly as near as one at
   * the given distance. Either may be off by the rounding, and its root by the blur.
   */
  public double reach(double distance) {
    double blurred = blur == 0 ? distance : distance + 4 * blur * (Math.sqrt(distance) + blur);
    return blurred * (1 + 2 * rounding) + ErrorBounds.TINY;
  }

  /** Returns the sign of one row's true distance from a query, less that of another. */
  int compare(int row, int other, double[] query, ExactSum scratch) {
    int i = row * width;
    int j = other * width;
    if (Arrays.equals(given, i, i + width, given, j, j + width)) {
      return 0;
    }
    return switch (surface()) {
      case FLAT ->
          norm == Norm.SQUARES
              ? TrueOrder.bySquares(given, i, j, query, scratch)
              : TrueOrder.byMagnitudes(given, i, j, query, scratch);
      case DIRECTIONS -> TrueOrder.byAngles(given, i, j, query);
      case PLACES -> Arcs.compare(given, i, j, query);
    };
  }

  /** Returns whether rows that share a point are sure to be {@link #areCopies copies}. */
  boolean isVerbatim() {
    return embedding.isVerbatim();
  }

  /**
   * Returns whether two rows are equally near to every query. Others may round to one point too.
   */
  public boolean areCopies(int row, int other) {
    return TrueOrder.coincide(surface(), given, row * width, other * width, width);
  }

  /** Returns the rows at each point where some are no true copies of the others. */
  public List<int[]> blurredLocations() {
    return Sites.repeatedLocations(points())
        .filter(rows -> !Arrays.stream(rows).allMatch(row -> areCopies(rows[0], row)))
        .toList();
  }

  /** Returns copies of some rows as they were given, to serve as queries. */
  public double[][] asQueries(int[] rows) {
    return Arrays.stream(rows).mapToObj(Features.of(given, width)::row).toArray(double[][]::new);
  }

  /** Returns a query for a point that was made up. */
  public double[] toQuery(double[] point) {
    return embedding.toRow(point);
  }

  /** Returns the number of rows. */
  public int size() {
    return values.length / dimension;
  }

  /** Returns the number of coordinates in a row. */
  public int dimension() {
    return dimension;
  }

  /**
   * Returns whether distances are straight lines between the rows as given, or their unit vectors.
   */
  public boolean isPlainlyEuclidean() {
    return norm == Norm.SQUARES && embedding.exponent() == 0;
  }

  Norm norm() {
    return norm;
  }

  /** Returns a view of the rows. */
  public Points points() {
    return Points.verbatim(values, dimension);
  }

  /** Like {@link #points}, but those on a sphere know that they are rounded. */
  public Points locations() {
    return surface().isSphere() ? Points.onSphere(values, dimension) : points();
  }

  /** Returns the rows as they were given. The caller must not change the array. */
  public double[] given() {
    return given;
  }

  /** Returns the ranges of the points' coordinates. */
  public Ranges ranges() {
    return Ranges.of(Features.of(values, dimension));
  }

  /** Returns what the rows lie on. */
  public Surface surface() {
    return embedding.surface();
  }

  /** Returns a distance as the square of a length, whatever the metric. */
  public double squared(double distance) {
    return norm == Norm.SQUARES ? distance : distance * distance;
  }

  /** Returns a distance as a length in the rows' own units, to compare with another space's. */
  public double length(double distance) {
    return Math.scalb(Math.sqrt(squared(distance)), embedding.exponent());
  }

  /** Returns one coordinate. */
  public double get(int row, int axis) {
    return values[row * dimension + axis];
  }

  /** Writes a row's coordinates into a point. */
  public void copy(int row, double[] point) {
    System.arraycopy(values, row * dimension, point, 0, dimension);
  }

  /** Returns copies of some rows, as points. */
  public double[][] rows(int[] rows) {
    double[][] points = new double[rows.length][dimension];
    for (int i = 0; i < rows.length; i++) {
      copy(rows[i], points[i]);
    }
    return points;
  }

  /** Adds a multiple of the vector between two rows to a point. */
  public void addOffset(int from, int to, double factor, double[] point) {
    for (int axis = 0; axis < dimension; axis++) {
      point[axis] += factor * (values[to * dimension + axis] - values[from * dimension + axis]);
    }
  }

  /** Returns the distance between a row and a point. */
  public double distance(int row, double[] point) {
    return switch (norm) {
      case SQUARES -> Vectors.squaredDistance(values, row * dimension, point, 0, dimension);
      case MAGNITUDES -> Vectors.manhattanDistance(values, row * dimension, point);
      case UNKNOWN -> ask(row, point);
    };
  }

  /** Returns the metric's own distances from a query to some rows, times a constant. */
  double[] lengths(int[] rows, double[] query) {
    double[] point = surface().toPoint(query);
    double[] lengths = new double[rows.length];
    Arrays.setAll(lengths, i -> length(rows[i], point));
    return lengths;
  }

  /** Returns the distances that a user is told: the metric's own, but kilometres between places. */
  public double[] distances(int[] rows, double[] query) {
    double unit =
        switch (surface()) {
          case FLAT -> 1;
          case DIRECTIONS -> 0.5;
          case PLACES -> Globe.RADIUS_KM;
        };
    double[] lengths = lengths(rows, query);
    Arrays.setAll(lengths, i -> unit * lengths[i]);
    return lengths;
  }

  /** Returns the greatest distance that can be computed for a straight line of this length. */
  public double reachOf(double length) {
    return reach(squareOf(length));
  }

  private double squareOf(double length) {
    double scaled = Math.scalb(length, -embedding.exponent());
    return scaled * scaled;
  }

  /**
   * Returns true only if the straight line between two rows' points is at most so long. On a sphere
   * it may also return false for one that is within rounding of that.
   */
  public boolean areWithin(int row, int other, double length) {
    double square =
        Vectors.squaredDistance(values, row * dimension, values, other * dimension, dimension);
    boolean surely = reach(square) < squareOf(length);
    if (surely || square > reachOf(length)) {
      return surely;
    }
    return surface().isSphere()
        ? areCopies(row, other)
        : TrueOrder.areWithin(given, row * width, other * width, width, length);
  }

  /** Returns one of the {@link #lengths}, for a point on the {@link #surface}. */
  double length(int row, double[] point) {
    // Flat rows are taken as given, since a rescaling would depend on the other rows.
    return switch (norm) {
      case SQUARES ->
          switch (surface()) {
            case FLAT -> Vectors.distance(given, row * width, point);
            case DIRECTIONS -> distance(row, point);
            case PLACES -> Globe.angle(values, row * dimension, point);
          };
      case MAGNITUDES -> Vectors.manhattanDistance(given, row * width, point);
      case UNKNOWN -> ask(row, point);
    };
  }

  /** Returns about the metric's own distance, times a constant, from a {@link #squared} one. */
  public double fromSquared(double square) {
    return surface() == Surface.DIRECTIONS ? square : Math.sqrt(square);
  }

  /** Like {@link #distance}, with another rounding, which is faster for wide rows. */
  double quickDistance(int row, double[] point) {
    return norm == Norm.SQUARES
        ? Vectors.quickSquaredDistance(values, row * dimension, point)
        : distance(row, point);
  }

  private double ask(int row, double[] point) {
    double[] features = Arrays.copyOfRange(values, row * dimension, (row + 1) * dimension);
    double distance = Objects.requireNonNull(function).applyAsDouble(point, features);
    if (!Double.isFinite(distance) || distance < 0) {
      throw new IllegalArgumentException(
          "A distance must be finite and not negative, but the metric gave "
              + distance
              + " for row "
              + row);
    }
    return distance;
  }
}
