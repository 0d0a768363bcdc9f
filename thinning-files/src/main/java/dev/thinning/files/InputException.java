package dev.thinning.files;

/** A fault in a file or an option that the user can mend. The message is shown as it is. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes one line that names the cause. */
  public InputException(String message) {
    super(message);
  }
}
