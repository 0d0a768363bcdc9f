package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.Convention;

/**
 * What becomes of a row that lacks a value. With neither choice, the file is refused.
 *
 * @param fills whether a number gets its column's median, and a category is a value of its own
 * @param drops whether a row that still lacks one is left out
 */
public record Gaps(boolean fills, boolean drops) {
  /** Returns what holds for a file that follows another, whose medians it needs. */
  Gaps following(Convention training) {
    if (fills && training.fill().isEmpty()) {
      throw new InputException(
          "--missing fill needs the training set's medians, and it was read without; give --missing drop, or train with --missing fill");
    }
    return new Gaps(!training.fill().isEmpty(), drops);
  }

  /** Returns the option that would drop rows too. */
  String dropOption() {
    return fills ? "--missing fill,drop" : "--missing drop";
  }
}
