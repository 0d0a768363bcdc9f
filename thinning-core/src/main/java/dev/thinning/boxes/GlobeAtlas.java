package dev.thinning.boxes;

import dev.thinning.numeric.Globe;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Two squares of latitude and longitude: one of all places, and one around the rows. So a query in
 * a pure box needs no sine.
 *
 * <p>Let u = 2<sup>-53</sup>. Angles are below 2π, so a query and the middle of its box are placed
 * within 40u radians along each axis, and that middle's vector is within 10u. All that is inside
 * the widening of {@link QueryBox}.
 */
final class GlobeAtlas extends Atlas {
  private static final double HALF_TURN = 180;

  /** Finer boxes than a square of this half side has would be lost in the widening. */
  private static final double LEAST_HALF_SIDE = 1e-3;

  private final double[] places;
  private final double latitude;
  private final double longitude;
  private final double halfSide;
  private final double scale;

  /** Takes the rows, one after another. */
  GlobeAtlas(double[] places) {
    super(2, 2);
    this.places = places;
    DoubleSummaryStatistics north = range(0);
    DoubleSummaryStatistics east = range(1);
    latitude = (north.getMin() + north.getMax()) / 2;
    longitude = (east.getMin() + east.getMax()) / 2;
    // Thinned rows lie at the borders, so the queries spread further than they do.
    double side = Math.max(north.getMax() - north.getMin(), east.getMax() - east.getMin());
    halfSide = Math.max(LEAST_HALF_SIDE, Math.min(HALF_TURN, side));
    scale = 1 / halfSide;
  }

  private DoubleSummaryStatistics range(int axis) {
    return IntStream.range(0, places.length / 2)
        .mapToDouble(row -> degrees(row, axis))
        .summaryStatistics();
  }

  private double degrees(int row, int axis) {
    return wrap(places[2 * row + axis] % (2 * HALF_TURN));
  }

  /** Takes a turn off an angle that is beyond a half. Up to two turns, that is exact. */
  private static double wrap(double degrees) {
    return Math.abs(degrees) <= HALF_TURN
        ? degrees
        : degrees - Math.copySign(2 * HALF_TURN, degrees);
  }

  @Override
  int find(BoxTree tree, double[] query) {
    double north = query[0];
    double east = wrap(query[1]);
    if (!(Globe.isLatitude(north) && Math.abs(east) <= HALF_TURN)) {
      return BoxTree.OPEN;
    }
    double up = (north - latitude) * scale;
    double along = (east - longitude) * scale;
    return Math.abs(up) <= 1 && Math.abs(along) <= 1
        ? tree.findAroundRows(BoxTree.number(up), BoxTree.number(along), 0, 0)
        : tree.find(0, BoxTree.number(north / HALF_TURN), BoxTree.number(east / HALF_TURN), 0, 0);
  }

  @Override
  double share(int row, int axis) {
    return (degrees(row, axis) - (axis == 0 ? latitude : longitude)) * scale;
  }

  /**
   * With both angles within r radians of the middle's, a coordinate moves by r times its two slopes
   * there, and at most 2r² more, since none of its four second derivatives exceeds 1.
   */
  @Override
  void place(QueryBox box, int chart, long[] numbers, int level) {
    double side = chart == 0 ? HALF_TURN : halfSide;
    double share = Math.scalb(1.0, -level);
    double north = (chart == 0 ? 0 : latitude) + ((2 * numbers[0] + 1) * share - 1) * side;
    double east = (chart == 0 ? 0 : longitude) + ((2 * numbers[1] + 1) * share - 1) * side;
    double[] middle = Globe.toVector(new double[] {north, east});
    double[] northward = Globe.toVector(new double[] {north + HALF_TURN / 2, east});
    double[] eastward = {-middle[1], middle[0], 0};
    double r = Math.toRadians(share * side);
    for (int axis = 0; axis < middle.length; axis++) {
      northward[axis] *= r;
      eastward[axis] *= r;
    }
    box.moveAround(middle, northward, eastward, 2 * r * r);
  }
}
