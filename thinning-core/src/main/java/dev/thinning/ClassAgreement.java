package dev.thinning;

import dev.thinning.input.Words;
import java.io.Serializable;

/**
 * How many of its predictions a class keeps.
 *
 * @param queries the queries that all rows give to the class, of which there is at least one
 * @param unchanged those of them that the kept rows give to it too
 */
public record ClassAgreement(int queries, int unchanged) implements Serializable {
  /** Returns the share that is unchanged. */
  public double share() {
    return (double) unchanged / queries;
  }

  @Override
  public String toString() {
    return Words.format("%,d of %,d unchanged (%.1f%%)", unchanged, queries, 100 * share());
  }
}
