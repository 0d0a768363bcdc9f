package dev.thinning.files;

/** A fault in a file or an option that the user can mend. The message is shown as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean lacksRows;

  /** Takes one line that names the cause. */
  public InputException(String message) {
    this(message, false);
  }

  private InputException(String message, boolean lacksRows) {
    super(message);
    this.lacksRows = lacksRows;
  }

  /** Returns the refusal of a file that ends before its first row, which a pipe may yet bring. */
  static InputException noRows(String message) {
    return new InputException(message, true);
  }

  boolean lacksRows() {
    return lacksRows;
  }
}
