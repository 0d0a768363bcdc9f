package dev.thinning.neighbors.knn;

import dev.thinning.neighbors.Vectors;
import dev.thinning.work.Job;
import java.util.Arrays;

/**
 * Wide rows seen along their principal axes, for searches that may miss a neighbour. Such a search
 * draws up a shortlist there and ranks it by true distance. No promise may rest on one.
 */
public final class Projection {
  private static final int AXES = 48;
  private static final int SAMPLE = 1536;
  private static final int ITERATIONS = 3;
  private static final int SHORTLIST_FACTOR = 3;

  /** The multiplications in a search around every row, above which projecting pays. */
  private static final double COSTLY = 2e10;

  private final MetricSpace space;
  private final double[] origin;
  private final double[][] axes = new double[AXES][];
  private final MetricSpace shadows;

  /** Finds the axes by subspace iteration on a sample, starting from some of its own rows. */
  public Projection(MetricSpace space, Job job) {
    this.space = space;
    origin = new double[space.dimension()];
    double[][] sample = centredSample();
    Arrays.setAll(axes, i -> sample[i * sample.length / AXES].clone());
    orthonormalise();
    for (int i = 0; i < ITERATIONS; i++) {
      job.forEach(AXES, () -> axis -> axes[axis] = timesScatter(axes[axis], sample));
      orthonormalise();
    }
    double[] values = new double[NeighborTable.cells(space.size(), AXES)];
    job.forEach(
        "Projecting",
        space.size(),
        () -> {
          double[] point = new double[space.dimension()];
          return row -> {
            space.copy(row, point);
            project(point, values, row * AXES);
          };
        });
    shadows = MetricSpace.unscaled(values, AXES);
  }

  /** Returns whether the rows are so wide and so many that exact searches would be slow. */
  public static boolean pays(MetricSpace space) {
    return space.norm() != MetricSpace.Norm.UNKNOWN
        && space.dimension() > 3 * AXES
        && (double) space.size() * space.size() * space.dimension() > COSTLY;
  }

  private double[][] centredSample() {
    double[][] sample = new double[Math.min(SAMPLE, space.size())][origin.length];
    for (int i = 0; i < sample.length; i++) {
      space.copy((int) ((long) i * space.size() / sample.length), sample[i]);
      addMultiple(origin, 1.0 / sample.length, sample[i]);
    }
    Arrays.stream(sample).forEach(row -> addMultiple(row, -1, origin));
    return sample;
  }

  private static double[] timesScatter(double[] vector, double[][] sample) {
    double[] product = new double[vector.length];
    for (double[] row : sample) {
      addMultiple(product, dot(row, vector), row);
    }
    return product;
  }

  /** An axis that the earlier ones span becomes zero. */
  private void orthonormalise() {
    for (int i = 0; i < AXES; i++) {
      double[] axis = axes[i];
      double before = dot(axis, axis);
      for (int j = 0; j < i; j++) {
        addMultiple(axis, -dot(axis, axes[j]), axes[j]);
      }
      double after = dot(axis, axis);
      double factor = after > 1e-20 * before ? 1 / Math.sqrt(after) : 0;
      Arrays.setAll(axis, n -> axis[n] * factor);
    }
  }

  private static double dot(double[] a, double[] b) {
    return Vectors.dot(a, 0, b, 0, a.length);
  }

  private static void addMultiple(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  private void project(double[] point, double[] shadow, int offset) {
    double[] centred = point.clone();
    addMultiple(centred, -1, origin);
    for (int axis = 0; axis < AXES; axis++) {
      shadow[offset + axis] = dot(centred, axes[axis]);
    }
  }

  /** Indexes the given rows, which are ascending. A request must be for a count of rows. */
  public RowIndex index(int[] rows, Job job) {
    RowIndex inner = RowIndex.of(shadows, rows, job);
    return new RowIndex(space.dimension(), () -> new Shortlisting(inner.newSearch()), rows::clone);
  }

  private final class Shortlisting implements Search {
    private final Search inner;
    private final double[][] projected = new double[BLOCK][AXES];
    private final Neighbors[] shortlists = new Neighbors[BLOCK];

    Shortlisting(Search inner) {
      this.inner = inner;
      Arrays.setAll(shortlists, q -> new Neighbors());
    }

    @Override
    public void run(double[][] points, Neighbors[] requests, int count) {
      for (int q = 0; q < count; q++) {
        project(points[q], projected[q], 0);
        shortlists[q].nearest(SHORTLIST_FACTOR * requests[q].wanted()).among(requests[q]::admits);
      }
      inner.run(projected, shortlists, count);
      for (int q = 0; q < count; q++) {
        for (int rank = 0; rank < shortlists[q].size(); rank++) {
          int row = shortlists[q].row(rank);
          requests[q].offer(row, space.distance(row, points[q]));
        }
      }
    }
  }
}
