package dev.thinning.cli.output;

import dev.thinning.files.DecimalMark;
import dev.thinning.files.Habits;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file's {@link Habits} as a report's key {@code reading} holds them. What is null is left out.
 */
public record SavedHabits(
    @Nullable Character delimiter,
    @Nullable String decimal,
    @Nullable String encoding,
    @Nullable Integer skipLines,
    @Nullable String title,
    @Nullable List<String> na) {
  static SavedHabits of(Habits habits) {
    return new SavedHabits(
        habits.delimiter(),
        habits.decimalMark() == null ? null : habits.decimalMark().name().toLowerCase(Locale.ROOT),
        habits.encoding() == null ? null : habits.encoding().name(),
        habits.skippedLines() == 0 ? null : habits.skippedLines(),
        habits.title(),
        habits.missingWords());
  }

  /** Returns whether there is nothing to remember, as for a plain CSV. */
  boolean isPlain() {
    return equals(of(Habits.UNKNOWN)) || equals(new SavedHabits(',', null, null, null, null, null));
  }

  /**
   * Reads the keys.
   *
   * @throws IllegalArgumentException if one has a value that it cannot have
   */
  public Habits toHabits() {
    try {
      return new Habits(
          delimiter,
          decimal == null ? null : DecimalMark.valueOf(decimal.toUpperCase(Locale.ROOT)),
          encoding == null ? null : Charset.forName(encoding),
          skipLines == null ? 0 : skipLines,
          title,
          na == null ? null : na.stream().map(String::valueOf).toList());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the report's 'reading' is damaged: " + e.getMessage(), e);
    }
  }
}
