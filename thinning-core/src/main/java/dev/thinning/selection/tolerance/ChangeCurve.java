package dev.thinning.selection.tolerance;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For each size of a ranking, which queries get another answer than all its rows give. */
public final class ChangeCurve {
  /**
   * A run of sizes at which one query's answer is not that of all rows.
   *
   * @param query the query's number
   * @param from the least such size
   * @param to the greatest
   */
  public record Change(int query, int from, int to) {}

  private final int[] answers;
  private final int counted;
  private final List<Change> changes;
  private final int smallest;
  private final int[] totals;

  /**
   * Takes the class that all rows give each query. Only the first so many queries count towards the
   * totals; the rest are there to tell about small classes.
   */
  public ChangeCurve(int[] answers, int counted, List<Change> changes, int smallest, int largest) {
    this.answers = answers;
    this.counted = counted;
    this.changes = changes;
    this.smallest = smallest;
    int[] steps = new int[largest + 2];
    for (Change change : changes) {
      if (change.query < counted) {
        steps[change.from]++;
        steps[change.to + 1]--;
      }
    }
    totals = Arrays.copyOf(steps, largest + 1);
    for (int size = 1; size <= largest; size++) {
      totals[size] += totals[size - 1];
    }
  }

  int smallest() {
    return smallest;
  }

  int largest() {
    return totals.length - 1;
  }

  /** Returns the number of queries that count towards the totals. */
  public int queries() {
    return counted;
  }

  /** Returns the number of those whose answer differs at a size. */
  public int changesAt(int size) {
    return totals[size];
  }

  /** Returns the queries whose answer differs at a size. */
  IntStream changedAt(int size) {
    return changes.stream().filter(c -> c.from <= size && size <= c.to).mapToInt(Change::query);
  }

  /** Returns, for each of so many classes, the number of queries that all rows give to it. */
  public int[] queriesByClass(int classes) {
    return countByClass(IntStream.range(0, answers.length), classes);
  }

  /** Returns the number of those that get another answer at a size. */
  public int[] changesByClass(int size, int classes) {
    return countByClass(changedAt(size), classes);
  }

  private int[] countByClass(IntStream queries, int classes) {
    int[] counts = new int[classes];
    queries.forEach(query -> counts[answers[query]]++);
    return counts;
  }

  /** Returns the first size, each at which the number of changes steps, and the last. */
  public int[] steps() {
    return IntStream.rangeClosed(smallest, largest())
        .filter(size -> size == smallest || size == largest() || totals[size] != totals[size - 1])
        .toArray();
  }

  /**
   * Walks down from the full size, and returns the last before the first with too many changes, in
   * all or in some class.
   *
   * <p>The search stops at the first failure, so its confidence needs no correction for multiple
   * tests. The sizes are tried in an order fixed beforehand, so a bad size can be returned only if
   * the first bad one passes its own test, and that is a single event.
   */
  int smallestWithin(int allowed, int[] allowedByClass) {
    return Arrays.stream(smallestByClass(allowedByClass))
        .reduce(smallestWithin(allowed), Math::max);
  }

  /** Does the same for the total alone. */
  int smallestWithin(int allowed) {
    int size = largest();
    while (size > smallest && totals[size - 1] <= allowed) {
      size--;
    }
    return size;
  }

  /** Does the same for each class alone. */
  int[] smallestByClass(int[] allowedByClass) {
    Deque<Change> toBegin = descending(Change::to);
    Deque<Change> toEnd = descending(Change::from);
    int[] byClass = new int[allowedByClass.length];
    int[] sizes = new int[allowedByClass.length];
    Arrays.fill(sizes, smallest);
    for (int size = largest() - 1; size >= smallest; size--) {
      while (!toEnd.isEmpty() && toEnd.element().from > size) {
        byClass[answers[toEnd.remove().query]]--;
      }
      while (!toBegin.isEmpty() && toBegin.element().to >= size) {
        int label = answers[toBegin.remove().query];
        if (++byClass[label] > allowedByClass[label]) {
          sizes[label] = Math.max(sizes[label], size + 1);
        }
      }
    }
    return sizes;
  }

  /**
   * Returns the curve of these queries and then those of another curve over the same sizes. All
   * count.
   */
  public ChangeCurve plus(ChangeCurve other) {
    int[] all = IntStream.concat(Arrays.stream(answers), Arrays.stream(other.answers)).toArray();
    Stream<Change> later =
        other.changes.stream().map(c -> new Change(answers.length + c.query, c.from, c.to));
    return new ChangeCurve(
        all, all.length, Stream.concat(changes.stream(), later).toList(), smallest, largest());
  }

  private Deque<Change> descending(ToIntFunction<Change> key) {
    return changes.stream()
        .sorted(Comparator.comparingInt(key).reversed())
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /**
   * Returns the curve of another ranking, if equal shares of the rows that can be removed change as
   * much.
   */
  public ChangeCurve stretchedTo(int otherSmallest, int otherLargest) {
    // The least size there that stands for a size here.
    IntUnaryOperator there =
        size ->
            (int)
                stretch(Math.max(size, smallest), smallest, largest(), otherSmallest, otherLargest);
    List<Change> stretched =
        changes.stream()
            .map(c -> new Change(c.query, there.applyAsInt(c.from), there.applyAsInt(c.to + 1) - 1))
            .filter(change -> change.from <= change.to)
            .toList();
    return new ChangeCurve(answers, counted, stretched, otherSmallest, otherLargest);
  }

  /**
   * Returns the size that lies as far along another range as one does along its own, rounded up.
   */
  public static long stretch(long size, long low, long high, long otherLow, long otherHigh) {
    return size >= high
        ? otherHigh
        : otherLow
            + (long) Math.ceil((double) (size - low) * (otherHigh - otherLow) / (high - low));
  }
}
