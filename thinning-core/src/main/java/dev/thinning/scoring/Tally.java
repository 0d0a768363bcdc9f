package dev.thinning.scoring;

import com.carrotsearch.hppc.IntLongHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Counts a classifier's answers against the full classifier's, and against the true labels. */
public final class Tally {
  /** For each true label, how many queries have it, and how many of those got it. */
  private final IntLongHashMap tested = new IntLongHashMap();

  private final IntLongHashMap right = new IntLongHashMap();
  private long queries;
  private long changed;

  /** Counts some queries. The true labels may be left out. */
  public void add(int[] answers, int[] fullAnswers, int[] truth) {
    queries += answers.length;
    changed += IntStream.range(0, answers.length).filter(i -> answers[i] != fullAnswers[i]).count();
    for (int i = 0; i < truth.length; i++) {
      tested.addTo(truth[i], 1);
      right.addTo(truth[i], answers[i] == truth[i] ? 1 : 0);
    }
  }

  /** Returns how many queries got another answer than the full classifier's. */
  public long changed() {
    return changed;
  }

  /** Returns the share of queries that got the same. */
  public double agreement() {
    return (double) (queries - changed) / queries;
  }

  /** Returns the share of queries that got their own label, or NaN if they have none. */
  public double accuracy() {
    return (double) LongStream.of(right.values().toArray()).sum()
        / LongStream.of(tested.values().toArray()).sum();
  }

  /** Returns the mean of the classes' accuracies, or NaN. */
  public double balancedAccuracy() {
    return IntStream.of(tested.keys().toArray())
        .sorted()
        .mapToDouble(label -> (double) right.get(label) / tested.get(label))
        .average()
        .orElse(Double.NaN);
  }
}
