package dev.thinning.compression;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes up rows to stand for those that a model has forgotten. Prototypes would be poor stand-ins,
 * since they do not lie where their rows do. So each made-up row is a mean of the {@link Digest},
 * plus the offset of some new row from its own mean, scaled to the old spread.
 */
final class Replay {
  private static final int MOST_ROWS = 50_000;

  /** A prototype that had rows gets at least so many. */
  private static final int FEWEST_EACH = 4;

  /** They get so many on average, if there is room. */
  private static final int USUAL_EACH = 200;

  /** If the new rows lend fewer offsets than this, random ones make up the number. */
  private static final int FEWEST_OFFSETS = 32;

  /**
   * Real rows reach towards other classes, so offsets that point anywhere must be longer to guard
   * as much.
   */
  private static final double WIDENING = 1.2;

  private final Chart chart;
  private final SplittableRandom random;

  /** Their mean squared length is 1. */
  private final List<float[]> offsets = new ArrayList<>();

  Replay(Chart chart, long seed) {
    this.chart = chart;
    random = new SplittableRandom(seed);
  }

  /** Borrows the offsets of some rows from the means that a digest has for their prototypes. */
  Replay borrow(Survey survey, Digest digest) {
    if (chart.isSparse()) {
      return this;
    }
    float[][] means = digest.means().asList().stream().map(chart::enter).toArray(float[][]::new);
    for (int row = 0; row < survey.rows().size(); row++) {
      float[] offset = chart.read(survey.rows().features(), row);
      Floats.addMultiple(means[survey.friend(row)], -1, offset);
      double spread = Math.sqrt(chart.squared(digest.spreads()[survey.friend(row)]));
      if (spread > 0) {
        offsets.add(scaled(offset, 1 / spread));
      }
    }
    return this;
  }

  private static float[] scaled(float[] vector, double factor) {
    float[] scaled = new float[vector.length];
    Floats.addMultiple(vector, (float) factor, scaled);
    return scaled;
  }

  /** Returns weighted rows for the prototypes of a digest, which have these classes. */
  Examples rows(Digest digest, int[] classes) {
    while (offsets.size() < FEWEST_OFFSETS && !chart.isSparse()) {
      float[] offset = new float[chart.dimension()];
      for (int axis = 0; axis < offset.length; axis++) {
        offset[axis] = (float) (random.nextGaussian() / Math.sqrt(offset.length));
      }
      offsets.add(offset);
    }
    double total = Arrays.stream(digest.weights()).sum();
    int most =
        chart.isSparse()
            ? MOST_ROWS
            : Math.min(MOST_ROWS, RowStore.MOST_GATHERED / chart.dimension());
    double wanted = Math.min((double) USUAL_EACH * classes.length, most);
    List<double[]> rows = new ArrayList<>();
    List<SparseRow> sparseRows = new ArrayList<>();
    IntArrayList labels = new IntArrayList();
    DoubleArrayList weights = new DoubleArrayList();
    for (int point = 0; point < classes.length; point++) {
      double weight = digest.weights()[point];
      int count = weight == 0 ? 0 : (int) Math.max(FEWEST_EACH, wanted * (weight / total));
      if (chart.isSparse()) {
        Stream.generate(sparseRowsOf(digest, point)).limit(count).forEach(sparseRows::add);
      } else {
        Stream.generate(rowsOf(digest, point)).limit(count).forEach(rows::add);
      }
      for (int i = 0; i < count; i++) {
        labels.add(classes[point]);
        weights.add(weight / count);
      }
    }
    return chart.isSparse()
        ? new Examples(
            SparseFeatures.of(sparseRows, chart.dimension()), labels.toArray(), weights.toArray())
        : Examples.of(rows, labels.toArray(), weights.toArray());
  }

  private Supplier<double[]> rowsOf(Digest digest, int point) {
    float[] mean = chart.enter(digest.means().row(point));
    float spread = (float) (WIDENING * Math.sqrt(chart.squared(digest.spreads()[point])));
    return () -> {
      float[] place = mean.clone();
      Floats.addMultiple(
          offsets.get(random.nextInt(offsets.size())),
          random.nextBoolean() ? spread : -spread,
          place);
      return chart.toRow(place);
    };
  }

  /**
   * A mean of sparse rows is dense. So each row draws some of its values, as a text draws words,
   * and enlarges them so that the rows keep the mean, and about the spread.
   */
  private Supplier<SparseRow> sparseRowsOf(Digest digest, int point) {
    SparseRow mean = digest.means().sparseRow(point);
    double spread = digest.spreads()[point];
    double total = Arrays.stream(mean.values()).map(Math::abs).sum();
    double usual = spread * (spread / total);
    return () -> {
      SparseRow row =
          mean.map(
              value ->
                  Math.abs(value) >= usual
                      ? value
                      : random.nextDouble() * usual < Math.abs(value)
                          ? Math.copySign(usual, value)
                          : 0);
      return row.size() > 0 ? row : mean;
    };
  }
}
