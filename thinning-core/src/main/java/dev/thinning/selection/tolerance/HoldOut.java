package dev.thinning.selection.tolerance;

import dev.thinning.knn.LabelledRows;
import dev.thinning.numeric.Index;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import dev.thinning.sites.Sites;
import dev.thinning.work.Shuffle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets random training rows aside as queries: a fifth of them, or up to half if the tolerance needs
 * more, or fewer if that is already plenty.
 *
 * <p>A query whose twin stayed behind would be far easier than a new one. So identical rows leave
 * together and make one query, and so do the rows of a group leave together.
 */
public final class HoldOut {
  /** With this many changes expected, the bound lies within a tenth of the true share. */
  private static final double PLENTY_OF_CHANGES = 400;

  /** A class is judged with ease on this many times the fewest queries that can judge it. */
  private static final int CLASS_MARGIN = 2;

  /** To keep the boundary of a class with a larger share costs more than to hold out more rows. */
  private static final double COSTLY_SHARE = 0.03;

  private final LabelledRows data;
  private final int @Nullable [] groups;
  private final int[] next;
  private final int[] locations;
  private final int wanted;
  private final long fewestGroups;
  private final int k;

  /** The locations, or else the groups, that have not had their turn, in random order. */
  private int[] waiting;

  /**
   * One turn's rows.
   *
   * @param queries the first row at each location that has none left behind
   * @param rest the rows that are not held out, ascending
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Split(int[] queries, int[] rest) {}

  /** The groups, if there are any, are numbered from 0. */
  public HoldOut(
      LabelledRows data,
      int @Nullable [] groups,
      SizeLimits limits,
      Tolerance tolerance,
      long seed) {
    this.data = data;
    this.groups = groups;
    next = new int[data.size()];
    locations = Sites.linkDuplicates(data.space().points(), next);
    wanted = (int) count(locations.length, limits, tolerance);
    fewestGroups = tolerance.fewestQueries();
    k = limits.k();
    waiting =
        Shuffle.of(
            groups == null
                ? locations
                : IntStream.rangeClosed(0, Arrays.stream(groups).max().orElseThrow()).toArray(),
            ~seed);
  }

  /** Holds out rows that no earlier turn has, as long as there are any, and leaves at least k. */
  public Split nextTurn() {
    BitSet held = groups == null ? takeLocations() : takeGroups(groups);
    return new Split(
        Arrays.stream(locations).filter(first -> copies(first).allMatch(held::get)).toArray(),
        IntStream.range(0, data.size()).filter(row -> !held.get(row)).toArray());
  }

  private BitSet takeLocations() {
    BitSet held = new BitSet();
    Arrays.stream(waiting).limit(wanted).flatMap(this::copies).forEach(held::set);
    waiting = Arrays.stream(waiting).skip(wanted).toArray();
    return held;
  }

  /** Returns how many of so many distinct rows are held out. */
  public static long count(long rows, SizeLimits limits, Tolerance tolerance) {
    Census census = limits.census();
    double plenty = Math.max(PLENTY_OF_CHANGES / tolerance.share(), toJudge(census, tolerance, 0));
    double needed =
        Math.max((double) tolerance.fewestQueries(), toJudge(census, tolerance, COSTLY_SHARE));
    long wanted = (long) Math.max(Math.min((double) rows / 5, plenty), needed);
    return Math.max(0, Math.min(wanted, Math.min(rows / 2, rows - limits.k())));
  }

  /** Returns the queries that can judge each class whose share of the rows exceeds one given. */
  private static double toJudge(Census census, Tolerance tolerance, double share) {
    double total = census.total();
    return IntStream.range(0, census.classes())
        .filter(label -> census.count(label) > share * total)
        .mapToDouble(
            label -> CLASS_MARGIN * total / census.count(label) * tolerance.fewestClassQueries())
        .max()
        .orElse(0);
  }

  private IntStream copies(int first) {
    return IntStream.iterate(first, row -> row != Index.NONE, row -> next[row]);
  }

  /** A group may be worth only one query, so it takes as many groups as queries are needed. */
  private BitSet takeGroups(int[] groupOfRow) {
    int[] sizes = new int[Arrays.stream(groupOfRow).max().orElseThrow() + 1];
    Arrays.stream(groupOfRow).forEach(group -> sizes[group]++);
    int room = Math.min(data.size() / 2, data.size() - k);
    double share = (double) wanted / locations.length;
    BitSet chosen = new BitSet();
    int rows = 0;
    int count = 0;
    for (int group : waiting) {
      boolean needsMore = rows < share * data.size() || count < fewestGroups;
      if (needsMore && rows + sizes[group] <= room) {
        chosen.set(group);
        rows += sizes[group];
        count++;
      }
    }
    waiting = Arrays.stream(waiting).filter(group -> !chosen.get(group)).toArray();
    BitSet held = new BitSet();
    IntStream.range(0, groupOfRow.length)
        .filter(row -> chosen.get(groupOfRow[row]))
        .forEach(held::set);
    return held;
  }
}
