package dev.thinning.files;

/** A fault in a file or an option that the user can mend. The message is shown as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 40;

  /** Takes one line that names the cause. */
  public InputException(String message) {
    super(message);
  }

  /** Quotes a user's text for a message: short, and on one line. */
  public static String quote(String text) {
    String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(head) + "'";
  }

  /** Escapes the characters that a terminal would obey rather than show. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    text.chars()
        .forEach(c -> shown.append(Character.isISOControl(c) ? "\\x%02x".formatted(c) : (char) c));
    return shown.toString();
  }
}
