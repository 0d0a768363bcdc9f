package dev.thinning.selection;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a method chose.
 *
 * @param rows the kept rows
 * @param undecided how many of them are kept only because time ran out
 * @param facetRows how many rows swap across a decision facet, if the method found them all
 * @param fallback why these are the rows of {@code exact} instead, if they are
 */
public record Selection(
    BitSet rows, int undecided, OptionalInt facetRows, Optional<String> fallback) {
  Selection(BitSet rows, int undecided) {
    this(rows, undecided, OptionalInt.empty(), Optional.empty());
  }

  Selection withFacetRows(int count) {
    return new Selection(rows, undecided, OptionalInt.of(count), fallback);
  }

  Selection asFallback(String reason) {
    return new Selection(rows, undecided, facetRows, Optional.of(reason));
  }
}
