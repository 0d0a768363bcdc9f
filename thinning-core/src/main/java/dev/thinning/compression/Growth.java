package dev.thinning.compression;

import dev.thinning.numeric.Index;
import dev.thinning.selection.SizeLimits;
import dev.thinning.work.Job;
import java.util.BitSet;

/**
 * Makes a larger set of prototypes from a smaller one. A gradient then has little left to do, so
 * that a whole range of sizes costs about as much as the largest.
 *
 * <p>A newcomer starts between a row and the nearest prototype of its class. Rows that are wrong or
 * nearly so are the likeliest to get one. The others have a chance too, since the hardest rows are
 * often noise.
 */
final class Growth {
  /** A newcomer starts this share of the way from the prototype to the row. */
  private static final float OUTSET = 0.5f;

  /** How sharply hard rows are favoured, as a share of the sharpness of the first vote. */
  private static final double FAVOUR = 0.4;

  private final Prototypes old;
  private final Examples sample;
  private final SizeLimits limits;

  /** For each row, the nearest old prototype of its class. */
  private final int[] friends;

  private final double[] odds;
  private final long[] counts;
  private final Prototypes grown;
  private int filled;

  /** Takes a sample with at least as many rows of each class as its share of the size. */
  Growth(Prototypes old, Examples sample, SizeLimits limits, int size, Job job) {
    this.old = old;
    this.sample = sample;
    this.limits = limits;
    friends = new int[sample.size()];
    odds = new double[sample.size()];
    counts = new long[limits.census().classes()];
    grown =
        new Prototypes(
            old.chart(),
            old.recipe(),
            new float[size][],
            new Radii(size),
            new int[size],
            new double[size],
            old.lens());
    new PointTable(old.points(), old.chart())
        .measure(sample.features(), sample.all(), this::assess, job);
  }

  private void assess(int row, PointTable.Block block, int i) {
    int label = sample.classes()[row];
    float[] distances = block.distances(i);
    float enemy = Float.MAX_VALUE;
    for (int point = 0; point < old.size(); point++) {
      if (distances[point] < enemy && old.classes()[point] != label) {
        enemy = distances[point];
      }
    }
    friends[row] = old.nearestOf(label, block, i);
    boolean right = friends[row] != Index.NONE && distances[friends[row]] < enemy;
    odds[row] =
        right
            ? Math.pow(
                distances[friends[row]] / (double) enemy, FAVOUR * old.recipe().sharpness(0) / 2)
            : 1;
  }

  /** Returns the larger set. The rows of whole classes replace those classes' old prototypes. */
  Prototypes run(BitSet whole, long seed) {
    for (int point = 0; point < old.size(); point++) {
      if (!whole.get(old.classes()[point])) {
        add(old.points()[point].clone(), old.classes()[point], old.mobility()[point], point);
      }
    }
    int[] order = sample.drawAll(row -> odds[row], seed);
    long[] floors = limits.floorsWithin(grown.size());
    BitSet used = new BitSet();
    for (int row : order) {
      int label = sample.classes()[row];
      if (counts[label] < floors[label]) {
        used.set(row);
        addFor(row, whole.get(label));
      }
    }
    for (int row : order) {
      int label = sample.classes()[row];
      if (filled < grown.size() && counts[label] < limits.maximum(label) && !used.get(row)) {
        addFor(row, false);
      }
    }
    return grown;
  }

  private void addFor(int row, boolean pinned) {
    float[] place = old.chart().read(sample.features(), row);
    if (!pinned && friends[row] != Index.NONE) {
      Floats.approach(place, old.points()[friends[row]], 1 - OUTSET);
      old.chart().settle(place);
    }
    add(place, sample.classes()[row], pinned ? 0 : 1, friends[row]);
  }

  private void add(float[] place, int label, double mobility, int parent) {
    grown.points()[filled] = place;
    grown.classes()[filled] = label;
    grown.mobility()[filled] = mobility;
    if (parent != Index.NONE) {
      grown.radii().inherit(filled, old.radii(), parent);
    }
    counts[label]++;
    filled++;
  }
}
