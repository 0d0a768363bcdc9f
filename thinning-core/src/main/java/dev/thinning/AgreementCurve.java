package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.selection.tolerance.ChangeCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * How well each size agrees with the full classifier. {@code approx} ranks all rows once, so the
 * same seed with another {@link Goal} gives the set that the curve describes. Immutable.
 */
public final class AgreementCurve implements Serializable {
  /** Where the queries came from. None took part in ranking the rows. */
  public enum Source {
    /** The user gave them. */
    GIVEN,
    /** They are training rows, left out of a trial run whose sizes are scaled up to all rows. */
    HELD_OUT,
    /** They were made up around the rows, and real ones may agree less. */
    GENERATED
  }

  private static final long serialVersionUID = 1L;

  private final Source source;
  private final int queries;

  /** The sizes at which the number of changed predictions steps, and that number from there up. */
  private final int[] sizes;

  private final int[] changes;

  AgreementCurve(ChangeCurve curve, Source source) {
    this.source = source;
    queries = curve.queries();
    sizes = curve.steps();
    changes = Arrays.stream(sizes).map(curve::changesAt).toArray();
  }

  /** Returns where the queries came from. */
  public Source source() {
    return source;
  }

  /** Returns the number of queries. */
  public int queries() {
    return queries;
  }

  /**
   * Returns the smallest possible size, each size at which agreement changes, and the full size.
   */
  public int[] sizes() {
    return sizes.clone();
  }

  /**
   * Returns the share of queries whose prediction is unchanged when this many rows are kept.
   *
   * @throws IllegalArgumentException if the size is outside the range of {@link #sizes}
   */
  public double agreement(int size) {
    return (double) (queries - changesAt(size)) / queries;
  }

  private int changesAt(int size) {
    if (size < sizes[0] || size > sizes[sizes.length - 1]) {
      throw new IllegalArgumentException(
          "The sizes run from " + sizes[0] + " to " + sizes[sizes.length - 1] + ", not " + size);
    }
    int step = Arrays.binarySearch(sizes, size);
    return changes[step >= 0 ? step : -step - 2];
  }

  /** Words one point of the curve as a clause. */
  String describe(int size) {
    String kind =
        switch (source) {
          case GIVEN -> "given queries";
          case HELD_OUT -> "held-out rows";
          case GENERATED -> "generated queries";
        };
    return Words.format(
        "%,d of %,d %s (%.2f%%) got another answer",
        changesAt(size), queries, kind, 100 * (1 - agreement(size)));
  }

  @Override
  public String toString() {
    int largest = sizes[sizes.length - 1];
    StringBuilder table =
        new StringBuilder(Words.format("%11s  agreement on %,d queries", "rows kept", queries));
    LongStream.concat(
            LongStream.iterate(sizes[0], size -> size < largest, size -> Math.max(1, 2 * size)),
            LongStream.of(largest))
        .forEach(
            size ->
                table.append(Words.format("\n%,11d %9.2f%%", size, 100 * agreement((int) size))));
    return table.toString();
  }
}
