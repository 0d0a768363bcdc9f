package dev.thinning.files.internal.text;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.DecimalMark;
import dev.thinning.files.InputException;
import dev.thinning.files.internal.Notation;
import dev.thinning.files.internal.Numbers;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one file's numbers, and settles its decimal mark when a number first depends on it. */
final class NumberReader {
  private final boolean declared;
  private final Function<String, Optional<DecimalMark>> proof;

  private @Nullable DecimalMark mark;

  /** The first cell that was read with a decimal point while the mark was in doubt. */
  private @Nullable String firstPoint;

  /**
   * @param declared the mark that the user gave, if any
   * @param proof takes the cell that raised the doubt, and finds the mark if anything shows it
   */
  NumberReader(@Nullable DecimalMark declared, Function<String, Optional<DecimalMark>> proof) {
    this.declared = declared != null;
    this.proof = proof;
    mark = declared;
  }

  /** Returns the mark, unless no number has depended on it. */
  Optional<DecimalMark> mark() {
    return Optional.ofNullable(mark);
  }

  /** Settles the mark, or refuses the cell that raised the doubt. */
  void settle(String place, String cell) {
    if (mark == null) {
      mark = proof.apply(cell).orElseThrow(() -> ambiguity(place, cell));
    }
  }

  private static InputException ambiguity(String place, String cell) {
    return new InputException(
        "%s: %s could have a decimal mark or group its thousands; give --decimal comma or --decimal point"
            .formatted(place, quote(cell)));
  }

  /** Returns whether a number in Java's own notation can skip {@link #parse}. */
  boolean takesPlainNumbers() {
    return mark == DecimalMark.POINT || (mark == null && firstPoint != null);
  }

  /** Returns the cell's value, or NaN if it is no number. */
  double parse(String cell, Supplier<String> place) {
    boolean comma = cell.indexOf(',') >= 0;
    if (mark == null && comma && Numbers.isNumber(cell)) {
      settle(place.get(), cell);
    }
    boolean point = !comma && cell.indexOf('.') >= 0;
    if (mark != DecimalMark.POINT && point && firstPoint == null && Numbers.isNumber(cell)) {
      firstPoint = place.get() + ": " + quote(cell);
    }
    if (mark == DecimalMark.COMMA && firstPoint != null && !declared) {
      throw new InputException(
          firstPoint
              + " has a point, but other numbers have decimal commas; if the point groups"
              + " thousands, give --decimal comma");
    }
    return Notation.of(mark == null ? DecimalMark.POINT : mark).parse(cell);
  }
}
