package dev.thinning;

/**
 * The kinds of promise about the reference classifier's answers, strongest first. {@link
 * Thinning#promise} states one in full.
 */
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
  BOUNDARY,

  /**
   * With 95% confidence, at most a stated share of predictions changes, among queries that are
   * drawn like the ones that were given.
   */
  BOUND,

  /** A stated share of changed predictions was met in a trial on held-out training rows. */
  ESTIMATE,

  /** Any prediction may change. */
  NONE
}
