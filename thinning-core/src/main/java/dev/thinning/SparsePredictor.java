package dev.thinning;

import dev.thinning.input.SparseRow;
import dev.thinning.knn.SparseScan;
import dev.thinning.knn.Surface;
import dev.thinning.model.ModelParts;
import java.util.Arrays;
import java.util.Optional;

/** Finds the nearest prototype of each class for a sparse query, without making that dense. */
final class SparsePredictor {
  /** Below this square, the rounding of unit vectors may decide. */
  private static final double BLURRED = 1e-16;

  /**
   * What a query has near it.
   *
   * @param distance that of the nearest prototype, as a user is told it
   * @param lengths those of the straight lines to each class
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Found(int nearest, double distance, double[] lengths) {}

  private final ModelParts parts;
  private final Surface surface;
  private final SparseScan scan;

  SparsePredictor(ModelParts parts, Surface surface) {
    this.parts = parts;
    this.surface = surface;
    scan = new SparseScan(parts.rows(), surface);
  }

  /** Returns nothing if only the true distances can tell which prototype is the nearest. */
  Optional<Found> find(SparseRow query) {
    double[] squares = scan.measure(query, new double[parts.rows().size()]);
    double[] lengths = new double[parts.labels().length];
    Arrays.fill(lengths, Double.POSITIVE_INFINITY);
    int nearest = 0;
    for (int row = 0; row < squares.length; row++) {
      int label = parts.classes()[row];
      lengths[label] = Math.min(lengths[label], scan.length(squares[row]));
      nearest = squares[row] < squares[nearest] ? row : nearest;
    }
    double reach = squares[nearest] * (1 + SparseScan.ROUNDING) + BLURRED;
    double length = scan.length(squares[nearest]);
    boolean alone = Arrays.stream(squares).filter(square -> square <= reach).count() == 1;
    boolean finite = Arrays.stream(squares).map(scan::length).allMatch(Double::isFinite);
    double distance = surface.isSphere() ? length * length / 2 : length;
    return alone && finite ? Optional.of(new Found(nearest, distance, lengths)) : Optional.empty();
  }
}
