package dev.thinning.model;

import dev.thinning.compression.Projection;
import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import dev.thinning.numeric.Index;
import dev.thinning.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says whether floats or doubles can do the sums of a prediction.
 *
 * @param rows a model's rows, with their classes
 * @param byDirection whether those are brought to unit length
 */
@SuppressWarnings("ArrayRecordComponent")
public record Precision(
    Intake intake,
    @Nullable Projection projection,
    Features rows,
    int[] classes,
    boolean byDirection) {
  /** What to say of a model that must compute in floats, although they do not suit it. */
  public static final String UNSUITED =
      "floats lack the digits or the range for these features, so an export may often give another answer than the model; subtract a typical value from each feature, and fit it again";

  /** Floats cannot tell values apart that are this many times as large as their differences. */
  private static final double BLURRED = 1e5;

  /** So many rows are set beside their nearest enemy among ten times as many. */
  private static final int PROBES = 100;

  /** This share of them may be blurred, since any data has some near ties. */
  private static final double FEW = 0.05;

  /** A float holds sums of the squares of values between this and its inverse. */
  private static final double HUGE_FLOAT = 1e15;

  private static final double HUGE_DOUBLE = 1e145;

  static Precision of(ModelParts model) {
    Projection projection = model.coding().projection();
    return new Precision(
        model.intake(),
        projection,
        model.rows(),
        model.classes(),
        projection == null && model.metric().equals("cosine"));
  }

  /** Returns whether floats have the range and the digits for the scaler, the map and the rows. */
  public boolean suitsFloats() {
    return holdsSquaresIn(Element.F32)
        && DoubleStream.of(intake.markers()).noneMatch(marker -> marker != 0 && (float) marker == 0)
        && shareBlurred() <= FEW;
  }

  /** Returns whether F32 or F64 has the range. */
  public boolean holdsSquaresIn(Element real) {
    double huge = real == Element.F32 ? HUGE_FLOAT : HUGE_DOUBLE;
    Transform scaler = intake.transform();
    double[] map = projection == null ? new double[0] : projection.map().flat();
    Ranges ranges = Ranges.of(rows);
    DoubleStream.Builder sizes = DoubleStream.builder();
    sizes.add(IntStream.range(0, rows.dimension()).mapToDouble(ranges::extent).max().orElseThrow());
    sizes.add(Vectors.largest(rows.flat()));
    for (int row = 0; byDirection && row < rows.size(); row++) {
      sizes.add(Vectors.largest(rows.row(row)));
    }
    // These are never squared.
    DoubleStream.concat(
            DoubleStream.of(scaler.scales()),
            DoubleStream.of(Vectors.largest(map), Math.max(1, Vectors.largest(scaler.offsets()))))
        .map(Math::sqrt)
        .forEach(sizes);
    return sizes.build().allMatch(size -> size == 0 || (size < huge && size > 1 / huge));
  }

  private double shareBlurred() {
    Ranges ranges = Ranges.of(rows);
    double[] values = rows.flat();
    double[] offsets = offsets();
    int[] rivals = spaced(10 * PROBES);
    boolean oneClass = IntStream.of(classes).allMatch(label -> label == classes[0]);
    int[] probes = spaced(PROBES);
    int blurred = 0;
    for (int probe : probes) {
      double[] row = rows.row(probe);
      // A constant feature is rounded alike in a query and in every row.
      double squaredSize =
          IntStream.range(0, row.length)
              .filter(i -> ranges.extent(i) > 0)
              .mapToDouble(i -> Math.pow(Math.abs(row[i]) + offsets[i], 2))
              .sum();
      boolean hasNearEnemy =
          IntStream.of(rivals)
              .filter(other -> oneClass || classes[other] != classes[probe])
              .mapToDouble(
                  other -> Vectors.squaredDistance(row, 0, values, other * row.length, row.length))
              .anyMatch(squared -> squared > 0 && BLURRED * BLURRED * squared < squaredSize);
      blurred += hasNearEnemy ? 1 : 0;
    }
    return (double) blurred / probes.length;
  }

  /** Returns how much the scaler has taken off each of the rows' columns, in their units. */
  private double[] offsets() {
    Transform scaler = intake.transform();
    double[] sizes = new double[rows.dimension()];
    for (int i = 0; i < scaler.scales().length; i++) {
      double size = Math.abs(scaler.offsets()[i] / scaler.scales()[i]);
      if (projection == null) {
        sizes[i] = size;
      } else {
        double[] weights = projection.map().row(i);
        Arrays.setAll(sizes, axis -> sizes[axis] + size * Math.abs(weights[axis]));
      }
    }
    return sizes;
  }

  private int[] spaced(int most) {
    return Index.spaced(rows.size(), Math.min(most, rows.size())).toArray();
  }
}
