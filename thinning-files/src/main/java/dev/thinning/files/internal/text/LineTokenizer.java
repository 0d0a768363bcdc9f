package dev.thinning.files.internal.text;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Walks a line of words that may be quoted, with quotes escaped by a backslash or by doubling. */
public final class LineTokenizer {
  private static final String ESCAPES = "abfnrtv";
  private static final String ESCAPED = "\7\b\f\n\r\t\13";

  private final String line;
  private final String quotes;
  private final int number;
  private int at;
  private boolean wasQuoted;

  /**
   * Takes the characters that may open a quote, and the line's number for messages. Where both
   * kinds may, as in ARFF, a backslash escapes as it does in Weka.
   */
  public LineTokenizer(String line, String quotes, int number) {
    this.line = line;
    this.quotes = quotes;
    this.number = number;
  }

  /** Splits a line at runs of spaces and tabs, and marks the words that were quoted. */
  static List<String> words(String line, int number, BitSet quoted) {
    LineTokenizer tokens = new LineTokenizer(line, "\"", number);
    List<String> words = new ArrayList<>();
    while (tokens.hasNext()) {
      if (words.size() == Limits.COLUMNS) {
        throw Limits.exceeded("line " + number + " has", Limits.COLUMNS, "columns");
      }
      words.add(tokens.next(LineTokenizer::isSpace));
      quoted.set(words.size() - 1, tokens.wasQuoted);
    }
    return words;
  }

  /** Returns whether the last word was in quotes. */
  public boolean wasQuoted() {
    return wasQuoted;
  }

  /** Returns whether the character that is being looked at comes after a space. */
  public boolean followsSpace() {
    return at > 0 && isSpace(line.charAt(at - 1));
  }

  /** Skips spaces and commas, which are all one to Weka, and returns whether a word follows. */
  public boolean hasWekaWord() {
    while (sees(',')) {
      at++;
    }
    return hasNext() && !endsWekaWord(line.charAt(at));
  }

  public String nextWekaWord() {
    return next(LineTokenizer::endsWekaWord);
  }

  private static boolean endsWekaWord(int c) {
    return isSpace(c) || ",%{}".indexOf(c) >= 0;
  }

  public static boolean isSpace(int c) {
    return c <= ' ';
  }

  /** Skips spaces, and returns whether anything is left. */
  public boolean hasNext() {
    while (at < line.length() && isSpace(line.charAt(at))) {
      at++;
    }
    return at < line.length();
  }

  /** Returns whether a character comes next, after any spaces. */
  public boolean sees(char c) {
    return hasNext() && line.charAt(at) == c;
  }

  /** Consumes a character if it comes next. */
  public boolean skip(char c) {
    boolean there = sees(c);
    at += there ? 1 : 0;
    return there;
  }

  /** Reads a quoted word, or else everything up to a stop. */
  public String next(IntPredicate stop) {
    wasQuoted = hasNext() && quotes.indexOf(line.charAt(at)) >= 0;
    if (wasQuoted) {
      return quoted(line.charAt(at++));
    }
    int from = at;
    while (at < line.length() && !stop.test(line.charAt(at))) {
      at++;
    }
    return line.substring(from, at);
  }

  private String quoted(char quote) {
    StringBuilder word = new StringBuilder();
    while (at < line.length()) {
      char c = line.charAt(at++);
      char following = at < line.length() ? line.charAt(at) : ' ';
      if (c == '\\' && quotes.length() > 1 && at < line.length()) {
        c = escaped();
      } else if ((c == '\\'
              && (following == '\\' || following == '%' || quotes.indexOf(following) >= 0))
          || (c == quote && following == quote)) {
        c = line.charAt(at++);
      } else if (c == quote) {
        return word.toString();
      }
      word.append(c);
    }
    throw fault("a quote is never closed");
  }

  private char escaped() {
    int end = at;
    int longest = line.charAt(at) <= '3' ? 3 : 2;
    while (end < Math.min(line.length(), at + longest)
        && Character.digit(line.charAt(end), 8) >= 0) {
      end++;
    }
    String digits = line.substring(at, end);
    char c = line.charAt(at);
    at = Math.max(end, at + 1);
    if (!digits.isEmpty()) {
      return (char) Integer.parseInt(digits, 8);
    }
    return ESCAPES.indexOf(c) >= 0 ? ESCAPED.charAt(ESCAPES.indexOf(c)) : c;
  }

  public InputException fault(String cause) {
    return new InputException("line " + number + ": " + cause);
  }
}
