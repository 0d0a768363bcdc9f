package dev.thinning.scoring;

import dev.thinning.selection.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Splits rows for cross-validation, and says how many must be held out. */
public final class Folds {
  /** A trial holds out one of so many parts. */
  public static final int IN_A_TRIAL = 5;

  /** Further parts are held out in turn until so many rows have been scored. */
  public static final int ENOUGH_ROWS = 4000;

  private static final int MOST_SCORED = 10_000;

  private static final int ENOUGH_OF_A_CLASS = 400;

  /** With fewer held-out groups than this, their spread says little of other groups. */
  public static final int ENOUGH_GROUPS = 10;

  private Folds() {}

  /** Returns the most held-out rows of each class that one split scores. */
  public static long[] rowsToScore(Census census) {
    return sampleSizes(census, MOST_SCORED);
  }

  /** Returns each class's share of a sample, with more for one that is small. */
  public static long[] sampleSizes(Census census, int size) {
    long least = Math.max(1, Math.min(ENOUGH_OF_A_CLASS, size / census.classes()));
    return IntStream.range(0, census.classes())
        .mapToLong(label -> Math.max(least, size * census.count(label) / census.total()))
        .toArray();
  }

  /** Returns a warning if the groups, or else the distinct rows, are too few to trust a trial. */
  public static Optional<String> doubtAboutUnits(long units, long rows, boolean areGroups) {
    if (areGroups ? units >= ENOUGH_GROUPS : 2 * units >= rows) {
      return Optional.empty();
    }
    return Optional.of(
        areGroups
            ? "there are only " + units + " groups to hold out, so the accuracies are rough"
            : "most rows repeat others, and identical rows are held out together, so the accuracies are for rows unlike any seen");
  }

  /**
   * Deals the rows round the folds, and returns each one's fold. Rows with the same unit go
   * together. Each class's units are shuffled, and then each, largest first, goes to the fold that
   * has least of the class.
   */
  public static int[] assign(int[] labels, int[] units, int folds, long seed) {
    List<List<Integer>> members =
        new ArrayList<>(
            IntStream.range(0, labels.length)
                .boxed()
                .collect(
                    Collectors.groupingBy(row -> units[row], TreeMap::new, Collectors.toList()))
                .values());
    Collections.shuffle(members, new Random(seed));
    members.sort(
        Comparator.<List<Integer>>comparingInt(rows -> -rows.size())
            .thenComparingInt(rows -> labels[rows.get(0)]));
    int[][] byClass = new int[Arrays.stream(labels).max().orElseThrow() + 1][folds];
    int[] sizes = new int[folds];
    int[] foldOf = new int[labels.length];
    for (List<Integer> rows : members) {
      int fold = emptiest(byClass[labels[rows.get(0)]], sizes);
      for (int row : rows) {
        foldOf[row] = fold;
        byClass[labels[row]][fold]++;
        sizes[fold]++;
      }
    }
    return foldOf;
  }

  private static int emptiest(int[] ofClass, int[] ofAll) {
    int best = 0;
    for (int fold = 1; fold < ofAll.length; fold++) {
      if (ofClass[fold] < ofClass[best]
          || (ofClass[fold] == ofClass[best] && ofAll[fold] < ofAll[best])) {
        best = fold;
      }
    }
    return best;
  }
}
