package dev.thinning.knn;

import dev.thinning.input.Features;
import dev.thinning.input.SparseRow;
import dev.thinning.numeric.Globe;
import dev.thinning.numeric.Vectors;
import dev.thinning.sites.Points;
import java.util.Optional;

/**
 * What rows lie on. Each row has a <em>point</em>, and the straight lines between points rank rows
 * as the distances along the surface do.
 */
public enum Surface {
  /** A row is its own point. */
  FLAT,

  /** A row is a direction, and its point has unit length. */
  DIRECTIONS,

  /** A row is a place on the {@link Globe}. */
  PLACES;

  /** Returns whether the points are unit vectors. */
  public boolean isSphere() {
    return this != FLAT;
  }

  /**
   * Returns the number of coordinates in the point of a row with so many features.
   *
   * @throws IllegalArgumentException if no such row lies on this surface
   */
  public int dimension(int width) {
    if (this == PLACES && width != 2) {
      throw new IllegalArgumentException(
          "The haversine metric takes two features, latitude and then longitude in degrees, not "
              + width);
    }
    return this == PLACES ? 3 : width;
  }

  /** Returns why a finite row has no point, as a clause that lacks its subject. */
  public Optional<String> fault(double[] row) {
    if (this == DIRECTIONS && isZero(row)) {
      return Optional.of("is all zeros, so it has no cosine distance");
    }
    return this == PLACES && !Globe.isLatitude(row[0])
        ? Optional.of(
            "has the latitude "
                + row[0]
                + ", which is beyond 90 degrees (the haversine metric takes latitude first, then"
                + " longitude)")
        : Optional.empty();
  }

  private static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Refuses rows of which one has no point, and calls it a row or a query. */
  public void require(Features rows, String kind) {
    dimension(rows.dimension());
    for (int row = 0; row < rows.size() && isSphere(); row++) {
      if (rows.isSparse() ? rows.sparseRow(row).size() == 0 : fault(rows.row(row)).isPresent()) {
        require(rows.row(row), kind + " " + row + " (from 0)");
      }
    }
  }

  /** Refuses a row that has no point, under the given name. */
  public void require(double[] row, String name) {
    dimension(row.length);
    Optional<String> fault = fault(row);
    if (fault.isPresent()) {
      throw new IllegalArgumentException(name + " " + fault.get());
    }
  }

  /** Returns the point of a row that has no {@link #fault}. It may be the same array. */
  public double[] toPoint(double[] row) {
    return this == FLAT ? row : toPoint(row, new double[dimension(row.length)]);
  }

  /** The same for a sparse row, which is no place. A row of zeros stays as it is. */
  public SparseRow toPoint(SparseRow row) {
    return this == FLAT || row.size() == 0
        ? row
        : new SparseRow(row.places(), Vectors.unit(row.values()));
  }

  /** Like {@link #toPoint(double[])}, always into the given array. */
  public double[] toPoint(double[] row, double[] point) {
    if (this == FLAT) {
      System.arraycopy(row, 0, point, 0, point.length);
      return point;
    }
    return this == PLACES ? Globe.toVector(row, point, true) : Vectors.unit(row, point);
  }

  /**
   * Returns a row for a point of any length. The centre of a sphere has no direction, so any will
   * do.
   */
  public double[] toRow(double[] point) {
    double[] aimed = point.clone();
    aimed[0] = isSphere() && isZero(point) ? 1 : point[0];
    return this == PLACES ? Globe.toPlace(aimed) : toPoint(aimed);
  }

  /**
   * Returns the points of rows that lie one after another, laid out alike. It may be the same
   * array.
   *
   * @throws IllegalArgumentException if a row has no point
   */
  public double[] toPoints(double[] values, int width) {
    if (this == FLAT) {
      return values;
    }
    Features rows = Features.of(values, width);
    require(rows, "Row");
    int dimension = dimension(width);
    double[] points = new double[Math.multiplyExact(rows.size(), dimension)];
    for (int row = 0; row < rows.size(); row++) {
      System.arraycopy(toPoint(rows.row(row)), 0, points, row * dimension, dimension);
    }
    return points;
  }

  /** Returns points that lie one after another as the exact geometry sees them. */
  public Points wrap(double[] points, int dimension) {
    return isSphere() ? Points.onSphere(points, dimension) : Points.of(points, dimension);
  }

  /** Returns rows that lie one after another as the exact geometry sees them. */
  public Points locate(double[] values, int width) {
    return wrap(toPoints(values, width), dimension(width));
  }
}
