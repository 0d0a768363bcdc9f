package dev.thinning.selection;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.thinning.neighbors.Sites;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What is known of each site so far. Threads may record verdicts on different sites at once. */
final class Verdicts {
  private static final byte UNDECIDED = 0;
  private static final byte KEPT = 1;
  private static final byte DROPPED = 2;

  private final Sites sites;
  private final byte[] verdicts;

  Verdicts(Sites sites) {
    this.sites = sites;
    verdicts = new byte[sites.size()];
  }

  void keep(int site) {
    verdicts[site] = KEPT;
  }

  void drop(int site) {
    verdicts[site] = DROPPED;
  }

  void decide(int site, boolean keep) {
    verdicts[site] = keep ? KEPT : DROPPED;
  }

  boolean isUndecided(int site) {
    return verdicts[site] == UNDECIDED;
  }

  IntStream undecided() {
    return IntStream.range(0, verdicts.length).filter(this::isUndecided);
  }

  /** Keeps, at each site that was not dropped, the first k rows of each class. */
  Selection toSelection(int[] classes, int k) {
    BitSet rows = new BitSet(classes.length);
    int undecided = 0;
    for (int site = 0; site < verdicts.length; site++) {
      if (verdicts[site] != DROPPED) {
        int count =
            sites.label(site) == Sites.CONFLICT
                ? addFirstOfEachClass(site, classes, k, rows)
                : addFirst(site, k, rows);
        undecided += isUndecided(site) ? count : 0;
      }
    }
    return new Selection(rows, undecided);
  }

  private int addFirst(int site, int k, BitSet rows) {
    int count = Math.min(k, sites.weight(site));
    for (int i = 0, row = sites.firstRow(site); i < count; i++, row = sites.nextRow(row)) {
      rows.set(row);
    }
    return count;
  }

  private int addFirstOfEachClass(int site, int[] classes, int k, BitSet rows) {
    IntIntHashMap seen = new IntIntHashMap();
    int count = 0;
    for (int row = sites.firstRow(site); row != Sites.NONE; row = sites.nextRow(row)) {
      if (seen.addTo(classes[row], 1) <= k) {
        rows.set(row);
        count++;
      }
    }
    return count;
  }
}
