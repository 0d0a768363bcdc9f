package dev.thinning.cli.compare;

import dev.thinning.ReferenceSet;
import dev.thinning.files.Scaler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One split into training and test rows, both scaled as the training rows alone say. */
public final class Fold {
  private final Scaler scaler;
  private final ReferenceSet training;
  private final double[][] testFeatures;
  private final int[] testLabels;

  /** Tests on the rows that {@link #assign} gave the fold's number. */
  public Fold(
      List<double[]> x,
      int[] y,
      int[] foldOf,
      int number,
      Function<List<double[]>, Scaler> fitScaler) {
    int[] train = IntStream.range(0, y.length).filter(row -> foldOf[row] != number).toArray();
    int[] test = IntStream.range(0, y.length).filter(row -> foldOf[row] == number).toArray();
    scaler = fitScaler.apply(pick(x, train));
    training = ReferenceSet.of(scaler.apply(pick(x, train)), pick(y, train));
    testFeatures = scaler.apply(pick(x, test)).toArray(double[][]::new);
    testLabels = pick(y, test);
  }

  /** Deals each class's rows, shuffled, round the folds. Returns each row's fold. */
  public static int[] assign(int[] labels, int folds, long seed) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, labels.length).boxed().toList());
    Collections.shuffle(rows, new Random(seed));
    rows.sort(Comparator.comparingInt(row -> labels[row]));
    int[] foldOf = new int[labels.length];
    for (int i = 0; i < foldOf.length; i++) {
      foldOf[rows.get(i)] = i % folds;
    }
    return foldOf;
  }

  private static List<double[]> pick(List<double[]> x, int[] rows) {
    return Arrays.stream(rows).mapToObj(x::get).toList();
  }

  private static int[] pick(int[] y, int[] rows) {
    return Arrays.stream(rows).map(row -> y[row]).toArray();
  }

  /** Returns the scaler that was fitted on the training rows. */
  public Scaler scaler() {
    return scaler;
  }

  /** Returns the training rows. */
  public ReferenceSet training() {
    return training;
  }

  double[][] testFeatures() {
    return testFeatures;
  }

  int[] testLabels() {
    return testLabels;
  }
}
