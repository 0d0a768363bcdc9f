package dev.thinning;

import dev.thinning.selection.Selection;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that a {@link Thinner} kept, and what it promises about them. Immutable. */
public final class Thinning implements Reduction, Serializable {
  private static final long serialVersionUID = 1L;
  private final String method;
  private final int k;

  private final Metric metric;

  /** Null in a model of format 1. */
  private final @Nullable Weights weights;

  private final Claim claim;
  private final int[] rows;
  private final int originalSize;
  private final int undecided;
  private final @Nullable Integer facetRows;
  private final @Nullable String fallback;
  private final SortedMap<Integer, Integer> countsBefore;
  private final SortedMap<Integer, Integer> countsAfter;
  private final Duration elapsed;

  /** Null in a model of format 1. */
  @SuppressWarnings("serial")
  private final @Nullable List<String> lostClasses;

  /** What a model needs beyond the rest. */
  private record Kept(ReferenceSet rows, OptionalDouble tolerance, OptionalDouble cover) {}

  /** Null in a host's model, which holds the rows itself, and once this has been serialized. */
  private final transient @Nullable Kept kept;

  Thinning(Thinner thinner, Claim claim, ReferenceSet data, Selection chosen, Job job) {
    this.claim = claim;
    method = thinner.toString();
    k = thinner.k();
    metric = thinner.metric();
    weights = thinner.weights();
    rows = chosen.rows().stream().toArray();
    originalSize = data.size();
    undecided = chosen.undecided();
    facetRows = chosen.facetRows().isPresent() ? chosen.facetRows().getAsInt() : null;
    fallback = chosen.fallback().orElse(null);
    countsBefore = data.classCounts();
    countsAfter = data.classCounts(rows);
    boolean mayLoseClasses = claim.guarantee().compareTo(Guarantee.BOUNDARY) > 0;
    lostClasses =
        mayLoseClasses ? Warnings.aboutLostClasses(thinner, data, chosen.rows(), job) : List.of();
    kept = new Kept(data.keeping(rows), toleranceOf(thinner), GeometricThinner.coverOf(thinner));
    elapsed = job.elapsed();
  }

  static OptionalDouble toleranceOf(Reducer reducer) {
    return reducer.steps().stream()
        .flatMap(
            step -> step instanceof GoalThinner aimed ? Stream.of(aimed.goal()) : Stream.empty())
        .filter(Goal::isTolerance)
        .mapToDouble(Goal::allowedShare)
        .max();
  }

  /** Copies a result, with another claim. */
  Thinning(Thinning other, Claim claim) {
    this(other, claim, other.kept);
  }

  private Thinning(Thinning other, Claim claim, @Nullable Kept kept) {
    this.kept = kept;
    this.claim = claim;
    method = other.method;
    k = other.k;
    metric = other.metric;
    weights = other.weights;
    rows = other.rows;
    originalSize = other.originalSize;
    undecided = other.undecided;
    facetRows = other.facetRows;
    fallback = other.fallback;
    countsBefore = other.countsBefore;
    countsAfter = other.countsAfter;
    elapsed = other.elapsed;
    lostClasses = other.lostClasses;
  }

  Claim claim() {
    return claim;
  }

  /** Returns a copy that holds no features in memory. */
  Thinning withoutRows() {
    return new Thinning(this, claim, null);
  }

  @Override
  public KnnModel toModel() {
    if (kept == null) {
      throw Assembly.notAfterSerializing();
    }
    boolean tolerant = guarantee() == Guarantee.BOUND || guarantee() == Guarantee.ESTIMATE;
    return new KnnModel(
        Assembly.ofResult(
            kept.rows,
            this,
            k,
            tolerant ? kept.tolerance : OptionalDouble.empty(),
            kept.cover,
            null),
        metric());
  }

  /** Returns a copy of the kept row numbers: from 0, ascending and unique. Keep that order. */
  public int[] rows() {
    return rows.clone();
  }

  /** Returns the number of kept rows. */
  @Override
  public int size() {
    return rows.length;
  }

  /** Returns the number of rows before thinning. */
  public int originalSize() {
    return originalSize;
  }

  @Override
  public String method() {
    return method;
  }

  /** Returns the k that the promise is about. */
  @Override
  public int k() {
    return k;
  }

  /** Returns the distance that the promise is about. */
  @Override
  public Metric metric() {
    return metric;
  }

  /** Returns the weights that the promise is about. {@link Guarantee#EXACT} holds for any. */
  @Override
  public Weights weights() {
    return weights == null ? Weights.UNIFORM : weights;
  }

  @Override
  public Guarantee guarantee() {
    return claim.guarantee();
  }

  @Override
  public String promise() {
    return claim.promise();
  }

  /**
   * Returns, for {@code approx}, the agreement at every size. In a chain it is that of the last
   * step, against the rows that it was given. A tolerance that fell back has none.
   */
  public Optional<AgreementCurve> curve() {
    return Optional.ofNullable(claim.curve());
  }

  /**
   * Returns, wherever there is a {@link #curve}, how well each label's predictions are kept. A
   * label that no query got has no entry.
   */
  public SortedMap<Integer, ClassAgreement> classAgreement() {
    return Collections.unmodifiableSortedMap(claim.classAgreement());
  }

  /**
   * Returns, as clauses, what the promise does not say and a user should know, such as that a class
   * is lost or that rows have near twins.
   */
  @Override
  public List<String> warnings() {
    return Stream.concat(
            claim.warnings().stream(), lostClasses == null ? Stream.empty() : lostClasses.stream())
        .toList();
  }

  /**
   * Returns how many of the kept rows are there only because the time limit passed. After a {@link
   * #fallbackReason fallback} to the rows of {@code exact}, it counts those that {@code exact} left
   * open.
   */
  public int undecided() {
    return undecided;
  }

  /**
   * Returns, if {@code boundary} finished, how many rows swap across a facet of the decision
   * boundary. In general position no subset with the same predictions is smaller.
   */
  public OptionalInt lowerBound() {
    return facetRows == null ? OptionalInt.empty() : OptionalInt.of(facetRows);
  }

  @Override
  public Optional<String> fallbackReason() {
    return Optional.ofNullable(fallback);
  }

  @Override
  public SortedMap<Integer, Integer> classCountsBefore() {
    return countsBefore;
  }

  /** Returns the number of kept rows with each of the original labels, which may be zero. */
  @Override
  public SortedMap<Integer, Integer> classCountsAfter() {
    return countsAfter;
  }

  @Override
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public String toString() {
    return method
        + " kept "
        + size()
        + " of "
        + originalSize
        + " rows. "
        + promise()
        + Warnings.asSentences(warnings());
  }
}
