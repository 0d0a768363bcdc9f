package dev.thinning.files;

import dev.thinning.input.Quotes;
import dev.thinning.model.Spelling;
import java.nio.charset.Charset;
import java.util.Locale;

/**
 * <b>Not API.</b> Turns {@link Habits} into the form that a model and a report store, and back.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag")
public final class Spellings {
  private Spellings() {}

  /** Returns the stored form. */
  public static Spelling of(Habits habits) {
    return new Spelling(
        habits.delimiter(),
        habits.decimalMark() == null ? null : habits.decimalMark().name().toLowerCase(Locale.ROOT),
        habits.encoding() == null ? null : habits.encoding().name(),
        habits.skippedLines(),
        habits.title(),
        habits.missingWords());
  }

  /** Reads the stored form, or refuses an encoding that this JVM lacks. */
  public static Habits toHabits(Spelling spelling) {
    return new Habits(
        spelling.delimiter(),
        spelling.decimal() == null
            ? null
            : DecimalMark.valueOf(spelling.decimal().toUpperCase(Locale.ROOT)),
        spelling.encoding() == null ? null : charset(spelling.encoding()),
        spelling.skipLines(),
        spelling.title(),
        spelling.na());
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "the training file's encoding, " + Quotes.quote(name) + ", is unknown here");
    }
  }
}
