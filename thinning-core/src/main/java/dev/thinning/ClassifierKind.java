package dev.thinning;

import java.util.Objects;

/** All that sets one k-NN apart from another on the same rows. */
record ClassifierKind(int k, Metric metric, Weights weights) {
  ClassifierKind {
    Runs.requireK(k);
    Objects.requireNonNull(metric);
    Objects.requireNonNull(weights);
  }

  ClassifierKind withK(int other) {
    return new ClassifierKind(other, metric, weights);
  }

  /** Indexes some rows. */
  ReferenceClassifier on(ReferenceSet rows) {
    return ReferenceClassifier.of(rows, k, metric, weights);
  }

  @Override
  public String toString() {
    return "k="
        + k
        + (weights == Weights.UNIFORM ? "" : ", weights by distance")
        + " and the "
        + TextForm.name(metric)
        + " metric";
  }
}
