package dev.thinning;

import dev.thinning.selection.Selection;
import dev.thinning.selection.boundary.BoundarySelection;
import dev.thinning.selection.exact.Cover;
import dev.thinning.selection.exact.ExactSelection;
import dev.thinning.selection.proximity.ProximitySelection;
import dev.thinning.sites.CopyLimit;
import dev.thinning.sites.Points;
import dev.thinning.work.Job;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The methods that rest on the geometry of balls, in flat space or on a sphere. Only {@code exact}
 * has a choice of copies, or a cover.
 */
record GeometricThinner(
    Kind kind,
    int k,
    Metric metric,
    Weights weights,
    Copies copies,
    Protection protection,
    @Nullable Double cover)
    implements Thinner {
  enum Kind {
    EXACT,
    BOUNDARY,
    GABRIEL,
    RNG
  }

  GeometricThinner {
    Runs.requireK(k);
    Objects.requireNonNull(copies);
    if (!StandardMetric.hasGeometry(Objects.requireNonNull(metric))) {
      throw new IllegalArgumentException(
          TextForm.name(kind)
              + " needs Euclidean, cosine or haversine distance, so it cannot use the "
              + TextForm.name(metric)
              + " metric; approx and the classic methods can");
    }
    if (Objects.requireNonNull(weights) != Weights.UNIFORM && kind == Kind.BOUNDARY) {
      throw new IllegalArgumentException(
          "boundary keeps the winner of a plain vote alone, so it cannot take weights by distance;"
              + " exact and approx can");
    }
  }

  GeometricThinner(Kind kind, int k) {
    this(kind, k, Metric.EUCLIDEAN, Weights.UNIFORM, Copies.ALL, Protection.NONE, null);
  }

  @Override
  public Guarantee guarantee() {
    return claim().guarantee();
  }

  @Override
  public Thinner withMetric(Metric other) {
    return new GeometricThinner(kind, k, other, weights, copies, protection, cover);
  }

  @Override
  public Thinner withWeights(Weights other) {
    return new GeometricThinner(kind, k, metric, other, copies, protection, cover);
  }

  @Override
  public Thinner withProtected(String... classes) {
    if (kind == Kind.BOUNDARY) {
      throw new IllegalArgumentException(
          "boundary cannot protect a class, because further rows can move the boundary; exact can");
    }
    return new GeometricThinner(kind, k, metric, weights, copies, protection.plus(classes), cover);
  }

  @Override
  public Thinner withCover(double distance) {
    if (kind != Kind.EXACT) {
      return Thinner.super.withCover(distance);
    }
    if (!(distance >= 0 && Double.isFinite(distance))) {
      throw new IllegalArgumentException(
          "The cover must be a finite distance of at least 0, not " + distance);
    }
    return new GeometricThinner(kind, k, metric, weights, copies, protection, Math.abs(distance));
  }

  /** Returns the distance of a thinner's cover, if it has one. */
  static OptionalDouble coverOf(Thinner thinner) {
    return thinner instanceof GeometricThinner exact && exact.cover != null
        ? OptionalDouble.of(exact.cover)
        : OptionalDouble.empty();
  }

  @Override
  public Thinning thin(ReferenceSet data, RunOptions options) {
    Job job = Runs.start(data, k, options);
    BitSet fixed = protection.rowsIn(data);
    Points rows = data.points(metric);
    Selection chosen = select(data, rows, job);
    chosen.rows().or(fixed);
    Runs.fillUp(chosen.rows(), k);
    Claim claim = chosen.fallback().isPresent() ? Claim.exact(k) : claim();
    if (cover != null) {
      Cover.extend(data.measuredBy(metric).space(), chosen.rows(), cover, job.unlimited());
      claim =
          claim.covering(TextForm.number(cover) + (metric.equals(Metric.HAVERSINE) ? " km" : ""));
    }
    if (claim.guarantee() != Guarantee.NONE) {
      boolean keepsCopies = claim.guarantee() == Guarantee.EXACT && copies == Copies.ALL;
      Optional<String> ties =
          keepsCopies
              ? Warnings.aboutTreeTies(rows, data.classes(), chosen.rows())
              : Warnings.aboutMixedLocations(rows, data.classes(), chosen.rows());
      claim = claim.warningOf(ties.stream().toList());
    }

    return new Thinning(this, claim, data, chosen, job);
  }

  private Claim claim() {
    return switch (kind) {
      case EXACT -> copies == Copies.ALL ? Claim.exact(k) : Claim.exactForEarlierRows(k);
      case BOUNDARY -> Claim.boundary(k, StandardMetric.surfaceOf(metric).isSphere());
      case GABRIEL, RNG -> Claim.NOTHING;
    };
  }

  private Selection select(ReferenceSet data, Points rows, Job job) {
    int[] classes = data.classes();
    return switch (kind) {
      case EXACT -> {
        Selection relevant = ExactSelection.select(rows, classes, k, copies.limit(k), job);
        if (copies == Copies.FIRST) {
          blurredLocations(data)
              .filter(here -> relevant.rows().get(here[0]))
              .flatMapToInt(IntStream::of)
              .forEach(relevant.rows()::set);
        }
        yield relevant;
      }
      case BOUNDARY ->
          blurredLocations(data)
                  .anyMatch(
                      here -> IntStream.of(here).anyMatch(row -> classes[row] != classes[here[0]]))
              ? ExactSelection.select(rows, classes, k, CopyLimit.NONE, job)
                  .asFallback(BoundarySelection.BLURRED_ENEMIES)
              : BoundarySelection.select(rows, classes, k, job);
      case GABRIEL -> ProximitySelection.gabriel(rows, classes, k, job);
      case RNG -> ProximitySelection.relativeNeighbors(rows, classes, k, job);
    };
  }

  /**
   * The geometry takes rows with one unit vector for copies. The classifier can tell them apart, so
   * the earliest must not stand for the rest.
   */
  private Stream<int[]> blurredLocations(ReferenceSet data) {
    return StandardMetric.surfaceOf(metric).isSphere()
        ? data.measuredBy(metric).space().blurredLocations().stream()
        : Stream.empty();
  }

  @Override
  public String toString() {
    TextForm form = new TextForm(TextForm.name(kind), k).with(protection);
    if (copies != Copies.ALL) {
      form.with("copies", TextForm.name(copies));
    }
    if (cover != null) {
      form.with("cover", TextForm.number(cover));
    }
    return form.with(metric).with(weights).toString();
  }
}
