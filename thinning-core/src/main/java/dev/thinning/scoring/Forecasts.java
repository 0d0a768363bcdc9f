package dev.thinning.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/** Scores the probabilities that held-out rows were given. */
public final class Forecasts {
  private static final int BINS = 15;

  /** A row's weight, its class, and the probability of the last class. */
  private record Ranked(double weight, boolean positive, double probability) {}

  private final List<Ranked> ranked = new ArrayList<>();
  private final double[] overconfidence = new double[BINS];
  private double total;
  private double loss;

  /** Takes a row's class, the probability of each class, and its weight. */
  public void add(int truth, double[] probabilities, double weight) {
    int answer = 0;
    for (int label = 1; label < probabilities.length; label++) {
      answer = probabilities[label] > probabilities[answer] ? label : answer;
    }
    double confidence = probabilities[answer];
    overconfidence[Math.min(BINS - 1, (int) (confidence * BINS))] +=
        weight * (confidence - (answer == truth ? 1 : 0));
    total += weight;
    loss -= weight * Math.log(probabilities[truth]);
    if (probabilities.length == 2) {
      ranked.add(new Ranked(weight, truth == 1, probabilities[1]));
    }
  }

  /** Returns the mean of minus the natural logarithm of the true class's probability. */
  public double logLoss() {
    return loss / total;
  }

  /** Returns how far the answers' probabilities are from their accuracy, in 15 equal bins. */
  public double calibrationError() {
    return Arrays.stream(overconfidence).map(Math::abs).sum() / total;
  }

  /** Returns the area under the ROC curve, if there are two classes and both were met. */
  public OptionalDouble auc() {
    SortedMap<Double, double[]> byProbability = new TreeMap<>();
    ranked.forEach(
        row ->
            byProbability
                    .computeIfAbsent(row.probability, any -> new double[2])[row.positive ? 1 : 0] +=
                row.weight / total);
    double negatives = 0;
    double positives = 0;
    double area = 0;
    for (double[] tied : byProbability.values()) {
      area += tied[1] * (negatives + tied[0] / 2);
      negatives += tied[0];
      positives += tied[1];
    }
    return negatives > 0 && positives > 0
        ? OptionalDouble.of(area / negatives / positives)
        : OptionalDouble.empty();
  }
}
