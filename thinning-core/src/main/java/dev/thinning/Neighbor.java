package dev.thinning;

import dev.thinning.input.Words;

/**
 * One of a model's rows that is near a query.
 *
 * @param row its number from 0 in the training set, or -1 if it is a learned prototype. If that set
 *     came from a file, it is the number among all the file's rows, dropped ones included
 * @param label its label
 * @param distance under the model's metric and after its scaling; in kilometres under the haversine
 *     metric
 */
public record Neighbor(int row, int label, double distance) {
  @Override
  public String toString() {
    return Words.format(
        "%s with label %d, at %.4g", row < 0 ? "a prototype" : "row " + row, label, distance);
  }
}
