package dev.thinning.compression;

import dev.thinning.knn.KnnQuery;

/**
 * A smooth stand-in for 1-NN. Each near prototype votes with a weight that is a negative power of
 * its distance. A row's <em>gain</em> is the logarithm of its own class's share of the vote, and a
 * <em>pull</em> is the gain's slope as a prototype moves towards the row.
 */
final class SoftVote {
  static final int MOST_VOTERS = 32;

  /** Added to the share, so that a row deep among enemies, likely noise, pulls at nothing. */
  private static final double PARDON = 0.3;

  /** A prototype with less than this share of the nearest one's weight has no vote. */
  private static final double FAINTEST_VOTE = 0.003;

  /** A pull that changes the share by less than this is not worth applying. */
  private static final double FAINTEST_PULL = 1e-3;

  private final int[] classes;
  private final double sharpness;

  /** How many times the nearest prototype's squared distance that of a voter may be. */
  private final double range;

  private final KnnQuery voters = new KnnQuery();
  private final double[] weights = new double[MOST_VOTERS];

  /** Takes a pull. A negative one is a push. */
  @FunctionalInterface
  interface Pulls {
    void add(int prototype, float pull);
  }

  /** Takes the class of each prototype, and the power of the distance that divides a vote. */
  SoftVote(int[] classes, double sharpness) {
    this.classes = classes;
    this.sharpness = sharpness;
    range = Math.pow(FAINTEST_VOTE, -2 / sharpness);
  }

  /** Finds the pulls of a row, from its label and its squared distance to each prototype. */
  void cast(int label, float[] distances, int nearest, double softening, Pulls pulls) {
    double least = distances[nearest] + softening;
    float reach = (float) (least * range);
    voters.nearest(MOST_VOTERS);
    int friends = 0;
    for (int point = 0; point < classes.length; point++) {
      if (distances[point] <= reach) {
        voters.offer(point, distances[point] + softening);
      }
    }
    for (int rank = 0; rank < voters.size(); rank++) {
      friends += classes[voters.row(rank)] == label ? 1 : 0;
    }
    if (friends == 0 || friends == voters.size()) {
      return;
    }
    double total = 0;
    double right = 0;
    for (int rank = 0; rank < voters.size(); rank++) {
      weights[rank] = Math.pow(voters.distance(rank) / least, -sharpness / 2);
      total += weights[rank];
      right += classes[voters.row(rank)] == label ? weights[rank] : 0;
    }
    double share = right / total;
    for (int rank = 0; rank < voters.size(); rank++) {
      double side = classes[voters.row(rank)] == label ? 1 - share : -share;
      double slope = weights[rank] / total * side / (share + PARDON);
      if (Math.abs(slope) > FAINTEST_PULL) {
        pulls.add(voters.row(rank), (float) (slope * sharpness / voters.distance(rank)));
      }
    }
  }
}
