package dev.thinning.spark;

import dev.thinning.Guarantee;
import org.jspecify.annotations.Nullable;

/** What some steps left, in how many blocks they worked, and why they fell short if they did. */
record Outcome(RowSet rows, Guarantee guarantee, int blocks, @Nullable String fallback) {
  /** Returns this outcome as the end of a run that began with another. */
  Outcome after(Outcome earlier, Guarantee ofBoth) {
    return new Outcome(
        rows,
        ofBoth,
        Math.max(blocks, earlier.blocks),
        earlier.fallback == null ? fallback : earlier.fallback);
  }
}
