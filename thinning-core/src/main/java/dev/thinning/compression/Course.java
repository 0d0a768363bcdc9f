package dev.thinning.compression;

/**
 * A stretch of learning, in rounds. Each ends where the steps are shortest and the vote sharpest.
 */
enum Course {
  /** Learns a size in full. */
  FULL(16, 0),

  /**
   * Starts a ladder of sizes, whose later rungs would otherwise gain just by having learned longer.
   */
  FIRST(6, 0),

  /** Settles prototypes that have just grown, well enough to tell one size from another. */
  BRIEF(2, 0),

  /** Takes in the rows that were held out, and moves too little to outdate what they showed. */
  POLISH(6, Recipe.LAST_RELOCATION);

  private final int rounds;
  private final double from;

  Course(int rounds, double from) {
    this.rounds = rounds;
    this.from = from;
  }

  int rounds() {
    return rounds;
  }

  /** Returns the share of the {@link Recipe} that is done after so many rounds. */
  double done(double after) {
    return from + (1 - from) * after / rounds;
  }
}
