package dev.thinning.scoring;

import com.carrotsearch.hppc.IntDoubleHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Counts a classifier's answers against the full classifier's, and against the true labels. */
public final class Tally {
  /** For each true label, the weight of the queries that have it, and of those that got it. */
  private final IntDoubleHashMap tested = new IntDoubleHashMap();

  private final IntDoubleHashMap right = new IntDoubleHashMap();
  private double queries;
  private double changed;

  /** Counts some queries. The true labels may be left out. */
  public void add(int[] answers, int[] fullAnswers, int[] truth) {
    add(answers, fullAnswers, truth, any -> 1);
  }

  /** Counts each query by its weight, which is above 0. */
  public void add(int[] answers, int[] fullAnswers, int[] truth, IntToDoubleFunction weights) {
    for (int i = 0; i < answers.length; i++) {
      queries += weights.applyAsDouble(i);
      changed += answers[i] == fullAnswers[i] ? 0 : weights.applyAsDouble(i);
    }
    for (int i = 0; i < truth.length; i++) {
      tested.addTo(truth[i], weights.applyAsDouble(i));
      right.addTo(truth[i], answers[i] == truth[i] ? weights.applyAsDouble(i) : 0);
    }
  }

  /** Returns how many queries got another answer than the full classifier's. */
  public long changed() {
    return Math.round(changed);
  }

  /** Returns the share of queries that got the same. */
  public double agreement() {
    return (queries - changed) / queries;
  }

  /** Returns the share of queries that got their own label, or NaN if they have none. */
  public double accuracy() {
    return total(right) / total(tested);
  }

  /** Sorting makes the sum the same in every run. */
  private static double total(IntDoubleHashMap weights) {
    return DoubleStream.of(weights.values().toArray()).sorted().sum();
  }

  /** Returns the mean of the classes' accuracies, or NaN. */
  public double balancedAccuracy() {
    return IntStream.of(tested.keys().toArray())
        .sorted()
        .mapToDouble(label -> right.get(label) / tested.get(label))
        .average()
        .orElse(Double.NaN);
  }
}
