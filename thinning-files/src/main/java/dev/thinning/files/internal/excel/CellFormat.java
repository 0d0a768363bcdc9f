package dev.thinning.files.internal.excel;

import dev.thinning.files.internal.Numbers;
import dev.thinning.input.CellText;
import dev.thinning.input.Words;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell's format makes of its number. A date or a time is a count of days. */
enum CellFormat {
  NUMBER,
  DATE,
  /** The time of day. */
  MINUTES,
  SECONDS,
  /** Hours that may go beyond a day. */
  ELAPSED;

  private static final long MILLIS_A_DAY = 86_400_000;

  /** The day after the year 9999, from which on Excel shows no date. */
  private static final int LAST_DAY = 2_958_466;

  /** Excel counts a 29 February 1900, so the days up to this one have another start. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final LocalDateTime USUAL_START = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime MAC_START = LocalDateTime.of(1904, 1, 1, 0, 0);

  /**
   * Quoted and escaped text, padding, colours, conditions, locales, and the fraction of a second.
   */
  private static final Pattern NO_CODE =
      Pattern.compile(
          "\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++\\])[^\\[\\]]*+\\]|(?<=[s\\]])[.,]0+|am/pm|a/p");

  /**
   * Returns a format that is known by its number alone. Those from 27 on vary with the language.
   */
  static CellFormat builtIn(int id) {
    return switch (id) {
      case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81 ->
          DATE;
      case 18, 20, 32, 34, 35, 52, 53, 55, 56, 75 -> MINUTES;
      case 19, 21, 33, 45, 47, 76, 78, 80 -> SECONDS;
      case 46, 79 -> ELAPSED;
      default -> NUMBER;
    };
  }

  static CellFormat of(String pattern) {
    String codes =
        NO_CODE.matcher(pattern.toLowerCase(Locale.ROOT)).replaceAll("").split(";", 2)[0];
    if (hasAny(codes, "0#?@") || !hasAny(codes, "ymdhs") || codes.contains("standard")) {
      return NUMBER;
    }
    if (hasAny(codes, "[")) {
      return ELAPSED;
    }
    return hasAny(codes, "yd") || !hasAny(codes, "hs")
        ? DATE
        : hasAny(codes, "s") ? SECONDS : MINUTES;
  }

  private static boolean hasAny(String codes, String letters) {
    return letters.chars().anyMatch(letter -> codes.indexOf(letter) >= 0);
  }

  /**
   * Spells a number in one way, and a date as ISO 8601 does. A part that the format hides is kept.
   */
  String show(String number, boolean from1904) {
    double days = this == NUMBER ? Double.NaN : Numbers.parse(number);
    if (!(Math.abs(days) < LAST_DAY)) {
      return CellText.exactly(number);
    }
    long millis = Math.round(days * MILLIS_A_DAY);
    if (this == ELAPSED || (days >= 0 && days < 1 && !(this == DATE && from1904))) {
      return clock(millis);
    }
    if (from1904 || days < 0 || days >= FALSE_LEAP_DAY + 1) {
      return date((from1904 ? MAC_START : USUAL_START).plus(Duration.ofMillis(millis)));
    }
    String early = date(USUAL_START.plusDays(1).plus(Duration.ofMillis(millis)));
    return days < FALSE_LEAP_DAY ? early : early.replace("03-01", "02-29");
  }

  /** Spells a date that is stored as text like one that is stored as a number. */
  String showIso(String text) {
    try {
      LocalDateTime moment = LocalDateTime.parse(text.replaceFirst("Z$", ""));
      return this != DATE && moment.toLocalDate().equals(USUAL_START.toLocalDate())
          ? clock(Duration.between(USUAL_START, moment).toMillis())
          : date(moment);
    } catch (DateTimeParseException onlyDayOrTime) {
      return text;
    }
  }

  private static String date(LocalDateTime moment) {
    return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment)
        .toString();
  }

  private String clock(long millis) {
    Duration time = Duration.ofMillis(Math.abs(millis));
    String text =
        Words.format(
            "%s%02d:%02d:%02d.%03d",
            millis < 0 ? "-" : "",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart(),
            time.toMillisPart());
    return text.replaceFirst(this == MINUTES ? "(:00)?\\.000$" : "\\.000$", "");
  }
}
