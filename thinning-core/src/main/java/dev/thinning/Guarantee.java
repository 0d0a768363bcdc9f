package dev.thinning;

/** What a thinned set promises about the reference classifier's answers. */
public enum Guarantee {
  /**
   * At every query the k nearest kept rows have the same labels, in the same order, as the k
   * nearest of all rows. Predictions and probabilities are unchanged for any vote rule and any
   * smaller k.
   */
  EXACT,

  /**
   * The same label wins at every query that has no distance tie between different locations.
   * Probabilities may change.
   */
  BOUNDARY;

  /** Returns the promise as one plain sentence. */
  public String describe(int k) {
    return switch (this) {
      case EXACT ->
          k == 1
              ? "No 1-NN prediction changes, for any query, even on a tie."
              : "No prediction or probability changes, for any query and any k up to " + k + ".";
      case BOUNDARY ->
          "No " + k + "-NN prediction changes, except at a query with an exact distance tie.";
    };
  }
}
