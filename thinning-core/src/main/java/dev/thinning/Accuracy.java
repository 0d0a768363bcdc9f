package dev.thinning;

import dev.thinning.input.Words;
import java.io.Serializable;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How often a classifier was right on held-out rows. All numbers are shares, from 0 to 1.
 *
 * @param share the share of rows that got their label
 * @param margin half the width of a 95% confidence interval around that
 * @param balanced the mean of the recalls, in which a rare class counts as much as a common one
 * @param recall for each label that was held out, the share of its rows that got it
 */
public record Accuracy(
    double share, double margin, double balanced, SortedMap<Integer, Double> recall)
    implements Serializable {
  /** Copies the recalls. */
  public Accuracy {
    recall = Collections.unmodifiableSortedMap(new TreeMap<>(recall));
  }

  /** Returns the share and its margin, such as {@code 95.1% +/- 0.4}. */
  @Override
  public String toString() {
    return Words.format("%.1f%% +/- %.1f", 100 * share, 100 * margin);
  }
}
