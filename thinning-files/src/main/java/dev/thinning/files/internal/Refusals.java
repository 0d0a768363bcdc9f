package dev.thinning.files.internal;

import dev.thinning.files.InputException;
import java.io.EOFException;
import java.util.function.Supplier;

/** Makes the {@link InputException}s that need more than their words. */
public final class Refusals {
  private Refusals() {}

  /** Returns the refusal of a file that ends before its first row, which a pipe may yet bring. */
  public static InputException noRows(String message) {
    InputException refusal = new InputException(message);
    refusal.initCause(new EOFException());
    return refusal;
  }

  public static boolean lacksRows(InputException refusal) {
    return refusal.getCause() instanceof EOFException;
  }

  /** The core knows nothing of files, so its word for bad values is another. */
  public static <T> T ofBadValues(Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()));
    }
  }
}
