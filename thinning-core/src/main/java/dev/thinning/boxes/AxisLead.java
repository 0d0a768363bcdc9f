package dev.thinning.boxes;

/**
 * One axis's term in how far a leader leads throughout a {@link QueryBox}. The compiler keeps it in
 * registers.
 *
 * @param leader the leader's coordinate
 * @param offset the middle of the range of y - wf
 * @param radius half the length of that range
 */
record AxisLead(double leader, double curvature, double offset, double radius) {
  /** Returns the term for a site with this coordinate. */
  double over(double coordinate) {
    return at(coordinate - leader);
  }

  /**
   * Returns the least term for any coordinate in a range. The term is the lower of two parabolas,
   * and each is least at its apex, or nearest to it. The scale is one over the curvature.
   */
  double overAll(double low, double high, double apexScale) {
    return Math.min(
        at(clamp((offset - radius) * apexScale, low - leader, high - leader)),
        at(clamp((offset + radius) * apexScale, low - leader, high - leader)));
  }

  private double at(double a) {
    return a * (curvature * a - 2 * offset) - 2 * Math.abs(a) * radius;
  }

  private static double clamp(double value, double low, double high) {
    return Math.min(Math.max(value, low), high);
  }
}
