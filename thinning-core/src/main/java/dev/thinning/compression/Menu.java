package dev.thinning.compression;

import dev.thinning.input.Words;
import dev.thinning.selection.SizeLimits;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What fits a {@link Budget}, and the steps from one such {@link Entry} to the next. */
public final class Menu {
  /** At the start, there are no more axes than these. */
  private static final int MANY_AXES = 48;

  /** At the start, the map takes at most this share of a budget. */
  private static final double MAP_SHARE = 0.55;

  /** At the start, there is room for so many prototypes for each axis, which few could not use. */
  private static final int ROWS_PER_AXIS = 6;

  /** A map of more features than this starts in four bits, since their errors average out. */
  private static final int WIDE = 64;

  /** At the start, there are at least so many rows for each prototype. */
  private static final int ROWS_EACH = 12;

  private static final int FEW_AXES = 4;
  private static final double AXES_STEP = Math.sqrt(2);
  private static final int ROWS_STEP = 3;

  private final Budget budget;
  private final int fewestRows;
  private final int mostRows;
  private final int fewestAxes;
  private final int mostAxes;
  private final boolean repeatsOften;
  private final Entry first;

  /**
   * Takes the range of sizes, and that of the axes, in which 0 is no map.
   *
   * @param repeatsOften whether the rows are worth knowing by heart, which held-out ones cannot
   *     show
   * @throws IllegalArgumentException if nothing fits
   */
  public Menu(
      Budget budget,
      SizeLimits limits,
      long mostRows,
      int fewestAxes,
      int mostAxes,
      boolean repeatsOften) {
    this.budget = budget;
    this.fewestAxes = fewestAxes;
    this.mostAxes = mostAxes;
    this.repeatsOften = repeatsOften;
    fewestRows = Math.toIntExact(limits.smallest());
    this.mostRows = (int) Math.max(fewestRows, Math.min(Integer.MAX_VALUE, mostRows));
    long wish = repeatsOften ? mostRows : limits.census().total() / ROWS_EACH;
    first =
        shapes()
            .flatMap(shape -> entry(shape, wish).stream())
            .findFirst()
            .orElseThrow(this::refusal);
  }

  /** Returns the likeliest shapes first, and the cheapest among the rest. */
  private Stream<Shape> shapes() {
    int usualBits = budget.width() > WIDE ? Shape.NIBBLE : Byte.SIZE;
    List<Integer> axes =
        IntStream.iterate(
                Math.max(fewestAxes, Math.min(mostAxes, MANY_AXES)),
                count -> count >= fewestAxes,
                count -> count - 1)
            .boxed()
            .toList();
    Stream<Shape> likely =
        axes.stream()
            .filter(count -> count > 0)
            .map(count -> shape(count, usualBits, Byte.SIZE))
            .filter(shape -> shape.mapBits() == Byte.SIZE || shape.axes() % 2 == 0)
            .filter(shape -> budget.bytesOfMap(shape) <= MAP_SHARE * budget.bytes())
            .filter(shape -> budget.mostRows(shape) >= (long) ROWS_PER_AXIS * shape.axes());
    Stream<Shape> others =
        axes.stream()
            .flatMap(
                count ->
                    Stream.of(
                        shape(count, usualBits, Byte.SIZE),
                        shape(count, Shape.NIBBLE, Shape.NIBBLE),
                        shape(count, Shape.NIBBLE, Float.SIZE)));
    return Stream.concat(likely, others);
  }

  private static Shape shape(int axes, int mapBits, int rowBits) {
    return new Shape(axes, axes == 0 ? Float.SIZE : mapBits, rowBits);
  }

  private IllegalArgumentException refusal() {
    long least =
        shapes().mapToLong(shape -> budget.leastFor(shape, fewestRows)).min().orElseThrow();
    return new IllegalArgumentException(
        Words.format(
            "A budget of %s is too small: the least for %s of %s%s is %d bytes%s",
            Words.count(budget.bytes(), "byte"),
            Words.count(fewestRows, "prototype"),
            Words.count(budget.width(), "feature"),
            fewestAxes > 0 ? " on " + fewestAxes + (fewestAxes == 1 ? " axis" : " axes") : "",
            least,
            budget.overhead() > least / 2
                ? Words.format(
                    ", of which the scaler and the fill values take %,d", budget.overhead())
                : ", with room for a compiler's padding"));
  }

  /** Returns as nearly so many prototypes as are allowed and fit, unless the fewest do not. */
  private Optional<Entry> entry(Shape shape, long wish) {
    long size = Math.min(budget.mostRows(shape), Math.max(fewestRows, Math.min(mostRows, wish)));
    return size >= fewestRows && shape.axes() >= fewestAxes && shape.axes() <= mostAxes
        ? Optional.of(new Entry(shape, (int) size))
        : Optional.empty();
  }

  /** What the budget held back grows with the room that another shape leaves. */
  private Optional<Entry> reshaped(Entry from, int axes, int mapBits, int rowBits) {
    return entry(
        shape(axes, mapBits, rowBits), isFull(from) ? (long) ROWS_STEP * from.size() : from.size());
  }

  /** Returns whether the budget holds no more prototypes of that shape. */
  boolean isFull(Entry entry) {
    return entry.size() == budget.mostRows(entry.shape());
  }

  Entry first() {
    return first;
  }

  Optional<Entry> withFewerRows(Entry from) {
    return repeatsOften || from.size() == fewestRows
        ? Optional.empty()
        : entry(from.shape(), from.size() / ROWS_STEP);
  }

  Optional<Entry> withMoreRows(Entry from) {
    return entry(from.shape(), 2L * from.size());
  }

  Optional<Entry> withoutMap(Entry from) {
    return reshaped(from, 0, Float.SIZE, from.shape().rowBits());
  }

  Optional<Entry> withFewerAxes(Entry from) {
    return withAxes(from, (int) (from.shape().axes() / AXES_STEP));
  }

  Optional<Entry> withMoreAxes(Entry from) {
    return withAxes(from, Math.min(mostAxes, (int) Math.ceil(from.shape().axes() * AXES_STEP)));
  }

  /** Two values of four bits share a byte, so an odd axis would waste half of one. */
  private Optional<Entry> withAxes(Entry from, int axes) {
    Shape old = from.shape();
    boolean pairs = old.mapBits() == Shape.NIBBLE && axes > 2 && axes < mostAxes;
    return axes == 0
        ? Optional.empty()
        : reshaped(from, pairs ? axes + axes % 2 : axes, old.mapBits(), old.rowBits());
  }

  Optional<Entry> withOtherRowBits(Entry from) {
    Shape old = from.shape();
    return isFull(from) || old.rowBits() != Byte.SIZE
        ? reshaped(from, old.axes(), old.mapBits(), other(old.rowBits()))
        : Optional.empty();
  }

  Optional<Entry> withOtherMapBits(Entry from) {
    Shape old = from.shape();
    return isFull(from) || old.mapBits() != Byte.SIZE
        ? reshaped(from, old.axes(), other(old.mapBits()), old.rowBits())
        : Optional.empty();
  }

  private static int other(int bits) {
    return bits == Byte.SIZE ? Shape.NIBBLE : Byte.SIZE;
  }

  /** Many classes leave room for few axes, unless the prototypes take four bits. */
  Optional<Entry> withCoarserRowsOnMoreAxes(Entry from) {
    Shape old = from.shape();
    return IntStream.iterate(
            Math.min(mostAxes, 2 * old.axes()),
            axes -> axes >= AXES_STEP * old.axes() && axes > 0,
            axes -> axes - 1)
        .filter(axes -> budget.mostRows(shape(axes, old.mapBits(), old.rowBits())) < from.size())
        .mapToObj(axes -> shape(axes, old.mapBits(), Shape.NIBBLE))
        .filter(shape -> budget.mostRows(shape) >= from.size())
        .findFirst()
        .flatMap(shape -> entry(shape, from.size()));
  }

  /**
   * In very few axes, or beside a distant class, prototypes can lie closer together than a byte can
   * tell.
   */
  Optional<Entry> inFloats(Entry from) {
    Shape old = from.shape();
    boolean few = (old.axes() > 0 ? old.axes() : budget.width()) <= FEW_AXES;
    return reshaped(from, old.axes(), old.mapBits(), Float.SIZE)
        .filter(next -> few || next.size() >= from.size());
  }
}
