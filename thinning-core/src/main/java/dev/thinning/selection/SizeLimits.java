package dev.thinning.selection;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How few and how many rows each class may keep. Immutable.
 *
 * <p>A class has a <em>minimum</em>, which is binding, and a <em>wish</em>, which is met if the
 * size allows. Where it does not, all classes give way together, a row at a time. Its
 * <em>maximum</em> is all of its rows unless the user gave it a size.
 */
public final class SizeLimits implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Census census;
  private final int k;
  private final int minimum;
  private final int wish;

  /** For each class, the size that it must have, or 0 if that is open. */
  private final long[] fixed;

  /** Leaves the size of every class open. The wish is at least the minimum. */
  public SizeLimits(Census census, int k, int minimum, int wish) {
    this(census, k, minimum, wish, new long[census.classes()]);
  }

  private SizeLimits(Census census, int k, int minimum, int wish, long[] fixed) {
    this.census = census;
    this.k = k;
    this.minimum = minimum;
    this.wish = wish;
    this.fixed = fixed;
  }

  /** Returns the rows that win a vote of k, whatever the others say. */
  public static int majority(int k) {
    return k / 2 + 1;
  }

  /**
   * Returns limits under which each class keeps just so many rows, unless that number is 0.
   *
   * @throws IllegalArgumentException if a class has too few
   */
  public SizeLimits withClassSizes(long[] sizes) {
    for (int label = 0; label < sizes.length; label++) {
      if (sizes[label] > census.count(label)) {
        throw refusal(
            sizes[label],
            census.count(label),
            " of class " + census.list(label),
            "there are no more");
      }
    }
    return new SizeLimits(census, k, minimum, wish, sizes.clone());
  }

  /** Returns limits for a part of the rows, which keeps whole classes and one row of any other. */
  public SizeLimits forPart() {
    long[] whole = new long[fixed.length];
    Arrays.setAll(whole, label -> fixed[label] == census.count(label) ? fixed[label] : 0);
    return new SizeLimits(census, k, 1, 1, whole);
  }

  /** Returns the same limits on fewer rows, as far as those go. */
  public SizeLimits among(Census fewer) {
    long[] sizes = new long[fixed.length];
    Arrays.setAll(sizes, label -> Math.min(fixed[label], fewer.count(label)));
    return new SizeLimits(fewer, k, minimum, wish, sizes);
  }

  /** Returns the classes that these are the limits of. */
  public Census census() {
    return census;
  }

  /** Returns the classifier's k, which is the fewest rows that all classes may keep together. */
  public int k() {
    return k;
  }

  /** Returns whether a class must keep just its maximum. */
  public boolean hasSize(int label) {
    return fixed[label] > 0;
  }

  /** Returns the most rows that a class may keep. */
  public long maximum(int label) {
    return fixed[label] > 0 ? fixed[label] : census.count(label);
  }

  /** Returns the most rows that all classes may keep. */
  public long largest() {
    return Arrays.stream(maximums()).sum();
  }

  private long[] maximums() {
    return IntStream.range(0, fixed.length).mapToLong(this::maximum).toArray();
  }

  /** Returns the fewest rows that a class keeps while each open class is to keep so many. */
  private long floor(int label, long each) {
    return fixed[label] > 0 ? fixed[label] : Math.min(each, census.count(label));
  }

  private long[] floors(long each) {
    return IntStream.range(0, fixed.length).mapToLong(label -> floor(label, each)).toArray();
  }

  /** Returns the fewest rows that give a classifier k, and each class its minimum. */
  public long smallest() {
    return Math.max(k, Arrays.stream(floors(minimum)).sum());
  }

  /**
   * Returns the fewest rows for each class at each stage of removing rows: first the maximums, then
   * the wishes, and so on down to the minimums.
   */
  public List<long[]> stages() {
    Stream<long[]> falling =
        IntStream.iterate(wish, n -> n >= minimum, n -> n - 1).mapToObj(this::floors);
    return Stream.concat(Stream.of(maximums()), falling).toList();
  }

  /**
   * Returns how many stages a class's row outlasts, if so many of its class are better: 0 if it is
   * beyond the maximum, 1 if nothing holds it, and more the sooner a size must make room for it.
   */
  public int stagesOutlasted(int label, long better) {
    if (better >= maximum(label)) {
      return 0;
    }
    long held = fixed[label] > 0 ? minimum : Math.max(minimum, better + 1);
    return 1 + (int) Math.max(0, wish - held + 1);
  }

  /** Returns the fewest rows for each class in a set of a size that is possible. */
  public long[] floorsWithin(long size) {
    return stages().stream()
        .skip(1)
        .filter(floors -> Arrays.stream(floors).sum() <= size)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns each class's rows in a set of a size that is possible. Each place beyond the floors
   * goes to the class that is furthest below its share.
   *
   * @param claim gives what a class's share is in proportion to
   */
  public long[] apportion(long size, IntToDoubleFunction claim) {
    return apportion(size, claim, floorsWithin(size));
  }

  /** Like {@link #apportion(long, IntToDoubleFunction)}, from floors that the size has room for. */
  public long[] apportion(long size, IntToDoubleFunction claim, long[] floors) {
    double[] claims = IntStream.range(0, fixed.length).mapToDouble(claim).toArray();
    double total = Arrays.stream(claims).sum();
    long[] quotas = floors.clone();
    PriorityQueue<Integer> neediest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(c -> quotas[c] * total - claims[c] * size)
                .thenComparingInt(c -> c));
    IntStream.range(0, quotas.length).filter(c -> quotas[c] < maximum(c)).forEach(neediest::add);
    for (long given = Arrays.stream(quotas).sum(); given < size; given++) {
      int label = neediest.remove();
      quotas[label]++;
      if (quotas[label] < maximum(label)) {
        neediest.add(label);
      }
    }
    return quotas;
  }

  /** Returns a warning if a size leaves some class too few rows to be sure of winning a vote. */
  public Optional<String> crowding(long size) {
    long wished = Arrays.stream(floors(wish)).sum();
    return size >= wished
        ? Optional.empty()
        : Optional.of(
            format(
                "%,d rows are too few for each class to have the %,d that win a vote of k=%d, so"
                    + " some may seldom or never be predicted; keep %,d or more, or lower k",
                size, wish, k, wished));
  }

  /** Returns the size, or explains why no set of that size will do. */
  public long require(long size) {
    if (size < smallest() || size > largest()) {
      throw refusal(size, census.total(), "", obstacleTo(size));
    }
    return size;
  }

  private String obstacleTo(long size) {
    if (size > largest()) {
      return size > census.total()
          ? "there are no more"
          : format("the sizes of single classes allow only %,d", largest());
    }
    long needed = Arrays.stream(floors(minimum)).sum();
    if (needed < k) {
      return "a classifier with k=" + k + " needs " + k;
    }
    long taken = Arrays.stream(fixed).sum();
    return taken > 0
        ? format(
            "the size counts all classes; those that are protected or have a size take %,d, and"
                + " the others need %,d",
            taken, needed - taken)
        : format(
            "%,d classes with a minimum of %,d each need %,d",
            Arrays.stream(floors(1)).sum(), minimum, needed);
  }

  private static IllegalArgumentException refusal(long size, long of, String which, String why) {
    return new IllegalArgumentException(
        format("Cannot keep %,d of %,d rows%s: %s", size, of, which, why));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
