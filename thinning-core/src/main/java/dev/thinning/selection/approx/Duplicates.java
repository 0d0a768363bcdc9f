package dev.thinning.selection.approx;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.thinning.neighbors.Sites;
import dev.thinning.neighbors.knn.LabelledRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Groups some rows by location and class. */
final class Duplicates {
  private final int[] copies;
  private final BitSet surplus = new BitSet();
  private final BitSet outvoted = new BitSet();

  Duplicates(LabelledRows data, BitSet rows, int k) {
    copies = new int[data.size()];
    int[] next = new int[data.size()];
    for (int first : Sites.linkDuplicates(data.space().points(), next)) {
      if (next[first] == Sites.NONE) {
        copies[first] = rows.get(first) ? 1 : 0;
        continue;
      }
      IntIntHashMap firstOfClass = new IntIntHashMap();
      for (int row = first; row != Sites.NONE; row = next[row]) {
        if (rows.get(row)) {
          firstOfClass.putIfAbsent(data.classOf(row), row);
          surplus.set(row, ++copies[firstOfClass.get(data.classOf(row))] > k);
        }
      }
      int most =
          Arrays.stream(firstOfClass.values().toArray()).map(row -> copies[row]).max().orElse(0);
      for (int row = first; row != Sites.NONE; row = next[row]) {
        outvoted.set(row, rows.get(row) && copies[firstOfClass.get(data.classOf(row))] < most);
      }
    }
  }

  /** Returns the size of the group that the row is the first of, or else 0. */
  int copies(int row) {
    return copies[row];
  }

  /** Returns the rows whose location has more rows of another class. */
  IntStream outvoted() {
    return outvoted.stream();
  }

  /** Returns, last first, the rows that follow k identical ones and so are nobody's neighbour. */
  IntStream surplus() {
    return IntStream.iterate(
        surplus.length() - 1, row -> row >= 0, row -> surplus.previousSetBit(row - 1));
  }
}
