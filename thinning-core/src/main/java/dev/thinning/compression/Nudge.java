package dev.thinning.compression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Lets old prototypes give way to new rows. They learn freely, and then keep only the share of the
 * way that the new rows have earned, so a few rows change few answers. Short steps would not do
 * instead: they too end where the {@link Replay} wants the prototypes, which is worse than where
 * they were.
 */
final class Nudge {
  /** While they learn, the new rows make up at least this share of their class. */
  private static final double BOOSTED = 0.75;

  /** For each class, the share of its weight that the new rows get while they learn. */
  private final double[] boosted;

  /** For each class, the share of the way that its prototypes keep. */
  private final double[] kept;

  private final boolean mostlyNew;

  /** Takes the weight of each class's old rows and new ones, and the classes that never move. */
  Nudge(double[] old, double[] fresh, BitSet pinned) {
    double added = Arrays.stream(fresh).sum();
    double total = added + Arrays.stream(old).sum();
    double ofNewClasses =
        IntStream.range(0, old.length)
            .filter(label -> old[label] == 0)
            .mapToDouble(label -> fresh[label])
            .sum();
    mostlyNew = added - ofNewClasses > total / 2;
    boosted = new double[old.length];
    kept = new double[old.length];
    for (int label = 0; label < old.length; label++) {
      double share = fresh[label] == 0 ? 0 : fresh[label] / (fresh[label] + old[label]);
      boosted[label] = Math.max(share, BOOSTED);
      double earned = old[label] == 0 ? added / total : share / boosted[label];
      kept[label] = pinned.get(label) ? 0 : Math.max(earned, ofNewClasses / total);
    }
  }

  /** Returns the rows to learn from. */
  Examples rows(Examples fresh, Examples replayed) {
    double[] rest = Arrays.stream(boosted).map(share -> 1 - share).toArray();
    return fresh.standingFor(boosted).plus(replayed.standingFor(rest));
  }

  Course course() {
    return mostlyNew ? Course.FULL : Course.POLISH;
  }

  /** Returns a copy in which all can move that will keep some of the way. */
  Prototypes loosen(Prototypes prototypes) {
    return prototypes.copyWith(
        IntStream.of(prototypes.classes())
            .mapToDouble(label -> kept[label] > 0 ? Prototypes.TETHERED : 0)
            .toArray());
  }

  /** Returns prototypes that have gone their share of the way to where they ended when loose. */
  Prototypes towards(Prototypes from, Prototypes to) {
    double[] mobility = new double[from.size()];
    Arrays.setAll(mobility, point -> Math.max(from.mobility()[point], to.mobility()[point]));
    Prototypes moved = from.copyWith(mobility);
    for (int point = 0; point < moved.size(); point++) {
      Floats.approach(
          moved.points()[point], to.points()[point], (float) kept[moved.classes()[point]]);
      moved.chart().settle(moved.points()[point]);
    }
    return moved;
  }
}
