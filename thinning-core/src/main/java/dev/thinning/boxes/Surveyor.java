package dev.thinning.boxes;

import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.numeric.Index;
import dev.thinning.sites.Sites;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Divides the charts into boxes, within a budget. A box starts open, gets a list of its rivals once
 * they are few, and is halved further until it is pure. Each step goes to the box that is likely to
 * get most queries, which are taken to lie about the rows.
 */
final class Surveyor {
  /** Closing an open box saves about so many times more, for its bytes, than halving a list. */
  private static final double URGENCY = 8;

  /** The share of a box's rows whose queries are expected anywhere in it. */
  private static final double STRAYS = 0.5;

  /** Once so small a share of the queries is left to lists, a finer map is no quicker. */
  private static final double NEGLIGIBLE = 0.04;

  /** Bounds the time, which on rows along a line or a sphere the memory does not. */
  private static final long WORK_PER_WORD = 100;

  /** A box that waits takes far more memory than its cell, so their number is limited too. */
  private static final int WORDS_PER_WAITING_BOX = 4;

  private static final int[] NOTHING = {};

  private final Atlas atlas;
  private final Sites sites;
  private final QueryBox prover;
  private final Purity purity;
  private final int k;
  private final int longest;

  private final IntArrayList cells = new IntArrayList();
  private final List<int[]> lists = new ArrayList<>();
  private final BitSet everListed = new BitSet();
  private final PriorityQueue<Box> waiting = new PriorityQueue<>();

  /** What is left of the budget, in words of four bytes. */
  private long words;

  private double worthWaiting;

  private static final class Box implements Comparable<Box> {
    final int chart;
    final int level;
    final long[] numbers;

    /** The rows inside, until they are too few to say where the queries are. */
    final int[] residents;

    /** The queries that are expected, in rows. */
    final double weight;

    int cell;
    int label = Index.NONE;
    int @Nullable [] rivals;

    Box(int chart, int level, long[] numbers, int[] residents, double weight) {
      this.chart = chart;
      this.level = level;
      this.numbers = numbers;
      this.residents = residents;
      this.weight = weight;
    }

    @Override
    public int compareTo(Box other) {
      return Double.compare(other.worth(), worth());
    }

    private double worth() {
      return rivals == null ? URGENCY * weight : weight;
    }
  }

  Surveyor(Atlas atlas, Sites sites, int k, QueryBox prover, Purity purity) {
    this.atlas = atlas;
    this.sites = sites;
    this.k = k;
    this.prover = prover;
    this.purity = purity;
    // Beyond this, the tree is about as quick.
    longest = 32 * atlas.axes + 8 * k;
  }

  /** Spends at most so many words, beyond one cell for each chart, guided by some rows. */
  void survey(int[] rows, long budget) {
    words = budget;
    long mostWaiting = words / WORDS_PER_WAITING_BOX;
    for (int chart = 0; chart < atlas.charts; chart++) {
      boolean around = chart == atlas.charts - 1;
      double weight = around ? rows.length : STRAYS * rows.length / atlas.charts;
      record(new Box(chart, 0, new long[atlas.axes], around ? rows : NOTHING, weight));
    }
    boolean affordable = true;
    while (affordable
        && worthWaiting > NEGLIGIBLE * rows.length
        && waiting.size() <= mostWaiting
        && purity.work() <= WORK_PER_WORD * budget) {
      Box box = waiting.remove();
      worthWaiting -= box.worth();
      affordable = box.rivals == null ? close(box) : halve(box);
    }
  }

  /** Returns each box's cell. That of a box with a list is still OPEN. */
  int[] cells() {
    return cells.toArray();
  }

  /** Returns the sites that a box lists, which may be none. */
  int[] list(int cell) {
    return lists.get(cell);
  }

  /**
   * Lists an open box's rivals, or halves it if they are many. Returns false if that is too dear.
   */
  private boolean close(Box box) {
    atlas.place(prover, box.chart, box.numbers, box.level);
    int[] rivals = purity.rivalsByTree(longest);
    if (rivals == null) {
      return halve(box);
    }
    judge(box, rivals);
    words -= costOfList(box);
    if (words >= 0) {
      update(box);
    }
    return words >= 0;
  }

  private boolean halve(Box box) {
    if (box.level == BoxTree.LEVELS) {
      return true;
    }
    Box[] halves = halvesOf(box);
    words += (box.rivals == null ? 0 : length(box.rivals)) - halves.length;
    for (Box half : halves) {
      examine(half, box.rivals);
      words -= costOfList(half);
    }
    if (words >= 0) {
      cells.set(box.cell, cells.size());
      lists.set(box.cell, NOTHING);
      for (Box half : halves) {
        record(half);
      }
    }
    return words >= 0;
  }

  private Box[] halvesOf(Box box) {
    IntArrayList[] residents = new IntArrayList[1 << atlas.axes];
    for (int half = 0; half < residents.length; half++) {
      residents[half] = new IntArrayList();
    }
    for (int row : box.residents) {
      int half = 0;
      for (int axis = 0; axis < atlas.axes; axis++) {
        half |=
            (BoxTree.number(atlas.share(row, axis)) >> (BoxTree.LEVELS - 1 - box.level) & 1)
                << axis;
      }
      residents[half].add(row);
    }
    double strays = (box.residents.length > 0 ? STRAYS : 1) * box.weight / residents.length;
    Box[] halves = new Box[residents.length];
    for (int half = 0; half < halves.length; half++) {
      long[] numbers = new long[atlas.axes];
      for (int axis = 0; axis < numbers.length; axis++) {
        numbers[axis] = 2 * box.numbers[axis] + (half >> axis & 1);
      }
      int count = residents[half].size();
      int[] inside = count > k ? residents[half].toArray() : NOTHING;
      halves[half] = new Box(box.chart, box.level + 1, numbers, inside, count + strays);
    }
    return halves;
  }

  private void examine(Box box, int @Nullable [] candidates) {
    atlas.place(prover, box.chart, box.numbers, box.level);
    if (!prover.hasQueries()) {
      box.label = 0; // Any class will do.
    } else if (candidates == null) {
      box.label = purity.classByTree();
    } else {
      judge(box, purity.rivalsAmong(candidates));
    }
  }

  private void judge(Box box, int[] rivals) {
    box.label = purity.classAmong(rivals);
    box.rivals = box.label == Index.NONE ? rivals : null;
  }

  /** The map keeps a copy of each row that is listed, so a row's first list pays for that. */
  private long costOfList(Box box) {
    if (box.rivals == null) {
      return 0;
    }
    long cost = length(box.rivals);
    for (int site : box.rivals) {
      cost += everListed.get(site) ? 0 : sites.weight(site) * (2L * sites.points().dimension() + 2);
      everListed.set(site);
    }
    return cost;
  }

  private long length(int[] list) {
    long length = 1;
    for (int site : list) {
      length += sites.weight(site);
    }
    return length;
  }

  private void record(Box box) {
    box.cell = cells.size();
    cells.add(BoxTree.OPEN);
    lists.add(NOTHING);
    update(box);
  }

  private void update(Box box) {
    lists.set(box.cell, box.rivals == null ? NOTHING : box.rivals);
    if (box.label == Index.NONE) {
      waiting.add(box);
      worthWaiting += box.worth();
    } else {
      cells.set(box.cell, DecisionMap.pure(box.label));
    }
  }
}
