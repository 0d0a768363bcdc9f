package dev.thinning.smile;

import dev.thinning.Compression;
import dev.thinning.Internals;
import dev.thinning.Reduction;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinning;
import dev.thinning.input.ArrayChecks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smile.classification.Classifier;

/**
 * A classifier that was trained on thinned or compressed rows. Its classes and probability columns
 * are those of all the rows, even if thinning left a class with none. A query of the wrong width,
 * or with a value that is NaN or infinite, is an {@link IllegalArgumentException}.
 */
public final class ThinnedClassifier implements Classifier<double[]> {
  private static final long serialVersionUID = 1L;

  /** One of these two is null. */
  private final @Nullable Thinning thinning;

  private final @Nullable Compression compression;
  private final int[] classes;

  /** The place among all classes of each that has a kept row. */
  private final int[] survivors;

  /** Null if only one class has. */
  private final @Nullable Classifier<double[]> inner;

  /** The number of features, or 0 in a model of the first release, which did not save it. */
  private final int width;

  ThinnedClassifier(ReferenceSet all, Reduction result, Fitter fitter) {
    thinning = result instanceof Thinning kept ? Internals.withoutRows(kept) : null;
    compression = result instanceof Compression learned ? learned : null;
    ReferenceSet rows =
        thinning != null ? all.subset(thinning.rows()) : ((Compression) result).prototypes();
    width = rows.dimension();
    classes = result.classCountsBefore().keySet().stream().mapToInt(label -> label).toArray();
    survivors =
        rows.classCounts().keySet().stream()
            .mapToInt(label -> Arrays.binarySearch(classes, label))
            .toArray();
    double[][] x =
        IntStream.range(0, rows.size()).mapToObj(rows::features).toArray(double[][]::new);
    // Smile refuses to train on a single class.
    inner =
        survivors.length == 1
            ? null
            : fitter.fit(x, IntStream.range(0, rows.size()).map(rows::label).toArray());
  }

  /** Trains on rows of at least two classes. */
  interface Fitter {
    Classifier<double[]> fit(double[][] x, int[] y);
  }

  /**
   * Returns which rows were kept, and the promise.
   *
   * @throws IllegalStateException if the rows were compressed instead
   */
  public Thinning thinning() {
    if (thinning == null) {
      throw new IllegalStateException("These rows were compressed; ask for compression()");
    }
    return thinning;
  }

  /**
   * Returns the prototypes, and what was measured of them.
   *
   * @throws IllegalStateException if the rows were thinned instead
   */
  public Compression compression() {
    if (compression == null) {
      throw new IllegalStateException("These rows were thinned; ask for thinning()");
    }
    return compression;
  }

  @Override
  public String toString() {
    return String.valueOf(thinning != null ? thinning : compression);
  }

  @Override
  public int numClasses() {
    return classes.length;
  }

  @Override
  public int[] classes() {
    return classes.clone();
  }

  @Override
  public int predict(double[] x) {
    requireQuery(x);
    return inner == null ? classes[survivors[0]] : inner.predict(x);
  }

  @Override
  public int predict(double[] x, double[] posteriori) {
    requireQuery(x);
    ArrayChecks.requireRoom(classes.length, posteriori);
    double[] shares = new double[survivors.length];
    shares[0] = inner == null ? 1 : 0;
    int label = inner == null ? classes[survivors[0]] : inner.predict(x, shares);
    Arrays.fill(posteriori, 0);
    for (int i = 0; i < survivors.length; i++) {
      posteriori[survivors[i]] = shares[i];
    }
    return label;
  }

  private void requireQuery(double[] x) {
    if (width > 0 && x.length != width) {
      throw new IllegalArgumentException(
          "The query has " + x.length + " features, but the rows have " + width);
    }
    for (int column = 0; column < x.length; column++) {
      if (!Double.isFinite(x[column])) {
        throw new IllegalArgumentException(
            "Features must be finite, but column " + column + " of the query is " + x[column]);
      }
    }
  }

  @Override
  public boolean soft() {
    return isSoft();
  }

  /** Returns whether there are probabilities. This is the name that later Smile versions call. */
  public boolean isSoft() {
    return inner == null || Versions.isSoft(inner);
  }
}
