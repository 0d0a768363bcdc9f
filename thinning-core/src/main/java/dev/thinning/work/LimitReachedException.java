package dev.thinning.work;

/** Unwinds an algorithm that has run out of time or room, up to the place that has a fallback. */
public final class LimitReachedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the reason as a clause for the user, such as "the time limit passed". */
  public LimitReachedException(String reason) {
    super(reason, null, false, false);
  }

  /** Returns which limit was reached. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
