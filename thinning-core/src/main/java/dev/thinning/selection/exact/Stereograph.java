package dev.thinning.selection.exact;

import dev.thinning.numeric.Vectors;
import dev.thinning.sites.Points;
import java.util.Optional;

/**
 * Flattens unit vectors that lie in one hemisphere, so that the sieves can work as in the plane.
 * Among the vectors themselves they are slow for a town: every box is tilted against it, and
 * distant queries need boxes at each scale up to the globe's.
 *
 * <p>The vectors are projected from the point opposite their mean onto the plane that touches the
 * sphere at the mean. That turns a cap into a ball, or into the outside of a ball if it holds that
 * point. Lengths grow by a factor from 1 to 2. Each of up to three rotations adds 5 ×
 * 2<sup>-53</sup> to a vector's error, so an image is within one {@link Points#slack} of the true
 * one.
 */
final class Stereograph {
  private Stereograph() {}

  /**
   * Returns the images of some points, if those are unit vectors within a right angle of their
   * mean.
   */
  static Optional<Points> of(Points points) {
    int dimension = points.dimension();
    if (!points.isOnSphere() || dimension < 2) {
      return Optional.empty();
    }
    double[] mean = new double[dimension];
    for (int point = 0; point < points.size(); point++) {
      for (int axis = 0; axis < dimension; axis++) {
        mean[axis] += points.get(point, axis);
      }
    }
    // These rotations take the mean to the first axis. On the globe, the others are east and north.
    double[][] turns = new double[dimension][];
    for (int axis = 1; axis < dimension; axis++) {
      turns[axis] =
          Vectors.unit(new double[] {mean[0] == 0 && mean[axis] == 0 ? 1 : mean[0], mean[axis]});
      mean[0] = turns[axis][0] * mean[0] + turns[axis][1] * mean[axis];
    }
    int width = dimension - 1;
    double[] images = new double[points.size() * width];
    for (int point = 0; point < points.size(); point++) {
      if (!project(points, point, turns, images)) {
        return Optional.empty();
      }
    }
    return Optional.of(Points.verbatim(images, width));
  }

  /** Writes a point's image, and returns whether it lies in the hemisphere. */
  private static boolean project(Points points, int point, double[][] turns, double[] images) {
    int width = turns.length - 1;
    double height = points.get(point, 0);
    for (int axis = 1; axis <= width; axis++) {
      double along = points.get(point, axis);
      images[point * width + axis - 1] = turns[axis][0] * along - turns[axis][1] * height;
      height = turns[axis][0] * height + turns[axis][1] * along;
    }
    for (int at = point * width; at < (point + 1) * width; at++) {
      images[at] *= 2 / (1 + height);
    }
    return height >= 0;
  }
}
