package dev.thinning.model;

import dev.thinning.input.Quotes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Some bytes are no model that this release can use. The message says why. */
public final class BadModelException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Takes a clause that names the cause. */
  public BadModelException(String message) {
    super(message);
  }

  /** Returns the refusal of a model that is not as it was written. */
  public static BadModelException damaged(@Nullable String cause) {
    return new BadModelException(
        "the model is damaged: " + Quotes.printable(String.valueOf(cause)));
  }
}
