package dev.thinning.sites;

import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The distinct locations of a set of rows, indexed by a k-d tree and numbered in its order, so that
 * sites with near numbers lie near each other in space and in memory.
 */
public final class Sites {
  /** The label of a site whose rows disagree. It is an enemy of every class. */
  public static final int CONFLICT = Integer.MAX_VALUE;

  private final Points rows;
  private final int[] nextRow;
  private final int[] firstRow;
  private final int[] weights;
  private final int[] labels;
  private final Points points;
  private final KdTree tree;

  private Sites(Points rows, int[] classes, int[] firstRows, int[] nextRow, Job job) {
    this.rows = rows;
    this.nextRow = nextRow;
    KdTreeBuilder builder = KdTreeBuilder.of(rows, firstRows, classes, job);
    firstRow = builder.rows();
    points = builder.points();
    weights = new int[firstRow.length];
    labels = new int[firstRow.length];
    for (int site = 0; site < firstRow.length; site++) {
      summarise(site, classes);
    }
    tree = new KdTree(builder, labels);
  }

  /** Which rows lie at each site. The arrays may be longer than is needed. */
  @SuppressWarnings("ArrayRecordComponent")
  record Members(int[] firstRow, int[] weights, int[] labels, int[] nextRow) {
    Members withRoom(int rows) {
      int sites = labels.length + rows;
      return new Members(
          Arrays.copyOf(firstRow, sites),
          Arrays.copyOf(weights, sites),
          Arrays.copyOf(labels, sites),
          Arrays.copyOf(nextRow, nextRow.length + rows));
    }
  }

  /** Makes a view for searching. It does not know the rows' own coordinates. */
  Sites(Points points, Members members, KdTree tree) {
    this.points = points;
    this.tree = tree;
    rows = points;
    firstRow = members.firstRow;
    weights = members.weights;
    labels = members.labels;
    nextRow = members.nextRow;
  }

  Members members() {
    return new Members(firstRow, weights, labels, nextRow);
  }

  /** Merges the rows by location. Classes are numbered from 0. The time limit does not apply. */
  public static Sites of(Points rows, int[] classes, Job job) {
    int[] nextRow = new int[rows.size()];
    return new Sites(rows, classes, linkDuplicates(rows, nextRow), nextRow, job.unlimited());
  }

  /** Returns the given sites alone, each reduced to its first row and labelled by it. */
  public Sites firstRowsOf(IntStream sites, int[] classes, Job job) {
    int[] noNext = new int[nextRow.length];
    Arrays.fill(noNext, Index.NONE);
    return new Sites(rows, classes, sites.map(this::firstRow).toArray(), noNext, job.unlimited());
  }

  /**
   * Returns these sites at other places, one for each, with their labels and weights. The first row
   * of each new site is the number that it has here.
   */
  public Sites movedTo(Points places, Job job) {
    int[] order = IntStream.range(0, size()).toArray();
    KdTreeBuilder builder = KdTreeBuilder.of(places, order, labels, job.unlimited());
    Members members = new Members(order, new int[size()], new int[size()], new int[size()]);
    Arrays.setAll(members.weights, site -> weights[order[site]]);
    Arrays.setAll(members.labels, site -> labels[order[site]]);
    Arrays.fill(members.nextRow, Index.NONE);
    return new Sites(builder.points(), members, new KdTree(builder, members.labels));
  }

  /** Chains the rows of each location in ascending order, and returns the first of each chain. */
  public static int[] linkDuplicates(Locations rows, int[] nextRow) {
    int bits = Math.min(30, Integer.SIZE - Integer.numberOfLeadingZeros(rows.size()) + 1);
    int[] table = new int[1 << bits];
    Arrays.fill(table, Index.NONE);
    boolean[] follows = new boolean[rows.size()];
    int count = 0;
    for (int row = rows.size() - 1; row >= 0; row--) {
      int slot = slotOf(row, rows, table, bits);
      nextRow[row] = table[slot];
      table[slot] = row;
      if (nextRow[row] == Index.NONE) {
        count++;
      } else {
        follows[nextRow[row]] = true;
      }
    }
    int[] firstRows = new int[count];
    for (int row = 0, site = 0; site < count; row++) {
      if (!follows[row]) {
        firstRows[site++] = row;
      }
    }
    return firstRows;
  }

  private static int slotOf(int row, Locations rows, int[] table, int bits) {
    int slot = (int) (rows.locationHash(row) >>> (Long.SIZE - bits));
    while (table[slot] != Index.NONE && !rows.coincide(row, table[slot])) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void summarise(int site, int[] classes) {
    labels[site] = classes[firstRow[site]];
    for (int row = firstRow[site]; row != Index.NONE; row = nextRow[row]) {
      weights[site]++;
      if (classes[row] != labels[site]) {
        labels[site] = CONFLICT;
      }
    }
  }

  /** Returns the number of sites. */
  public int size() {
    return points.size();
  }

  /** Returns the sites' locations. */
  public Points points() {
    return points;
  }

  /** Returns the index over the sites. */
  public KdTree tree() {
    return tree;
  }

  /** Returns the class of the site's rows, or {@link #CONFLICT}. */
  public int label(int site) {
    return labels[site];
  }

  /** Returns the number of rows at the site. */
  public int weight(int site) {
    return weights[site];
  }

  /** Returns the lowest row at the site. */
  public int firstRow(int site) {
    return firstRow[site];
  }

  /** Returns the next higher row at the same site, or {@link Index#NONE}. */
  public int nextRow(int row) {
    return nextRow[row];
  }

  /** Returns the rows at a site, ascending. */
  public IntStream rowsAt(int site) {
    return IntStream.iterate(firstRow[site], row -> row != Index.NONE, row -> nextRow[row]);
  }

  /** Returns a new array with the site of each row. */
  public int[] siteOfEachRow() {
    int[] siteOf = new int[nextRow.length];
    for (int site = 0; site < size(); site++) {
      for (int row = firstRow[site]; row != Index.NONE; row = nextRow[row]) {
        siteOf[row] = site;
      }
    }
    return siteOf;
  }

  /** Returns the set of all sites. */
  public SiteFilter all() {
    return enemiesOf(Integer.MIN_VALUE);
  }

  /** Returns the sites with the given label. */
  public SiteFilter friendsOf(int label) {
    return new ByLabel(label, true);
  }

  /** Returns the sites with any other label. */
  public SiteFilter enemiesOf(int label) {
    return new ByLabel(label, false);
  }

  private final class ByLabel implements SiteFilter {
    private final int label;
    private final boolean friends;

    ByLabel(int label, boolean friends) {
      this.label = label;
      this.friends = friends;
    }

    @Override
    public boolean holds(int site) {
      return (labels[site] == label) == friends;
    }

    @Override
    public boolean mayHoldAnyOf(int node) {
      return friends ? tree.mayHave(node, label) : !tree.hasOnly(node, label);
    }
  }

  /** Returns the rows, ascending, at each location that has more than one. */
  public static Stream<int[]> repeatedLocations(Points rows) {
    int[] next = new int[rows.size()];
    return IntStream.of(linkDuplicates(rows, next))
        .filter(first -> next[first] != Index.NONE)
        .mapToObj(
            first ->
                IntStream.iterate(first, row -> row != Index.NONE, row -> next[row]).toArray());
  }
}
