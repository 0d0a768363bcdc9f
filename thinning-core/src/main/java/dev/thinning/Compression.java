package dev.thinning;

import dev.thinning.input.Features;
import dev.thinning.input.Origin;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The prototypes that a {@link Compressor} learned, and what was measured of them. Immutable. */
public final class Compression implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * All but the rows.
   *
   * @param curve by ascending size
   * @param shareOutOfRange is 0 in a model of release 0.2.0, which did not measure it
   */
  @SuppressWarnings("serial")
  record Findings(
      Compressor compressor,
      boolean compressed,
      SortedMap<Integer, Long> countsBefore,
      List<CompressionTrial> curve,
      List<String> warnings,
      @Nullable String fallback,
      Duration elapsed,
      double shareOutOfRange)
      implements Serializable {}

  /** What a saved model holds. */
  @SuppressWarnings({"ArrayRecordComponent", "serial"})
  private record Saved(Findings findings, double[] values, int[] labels, Map<Integer, String> names)
      implements Serializable {
    private Object readResolve() {
      Features features = Features.of(values, values.length / labels.length);
      return new Compression(
          new ReferenceSet(features, Origin.ARRAYS, labels).withClassNames(names), findings);
    }
  }

  private final transient ReferenceSet prototypes;
  private final transient Findings findings;

  Compression(ReferenceSet prototypes, Findings findings) {
    this.prototypes = prototypes;
    this.findings = findings;
  }

  private Object writeReplace() {
    int[] labels = IntStream.range(0, size()).map(prototypes::label).toArray();
    return new Saved(
        findings, prototypes.features().flat(), labels, new TreeMap<>(prototypes.names()));
  }

  /**
   * Returns the prototypes, class by class, in the units of the rows and with their labels and
   * class names. If the data were {@link #isCompressed not compressed}, it returns all rows.
   */
  public ReferenceSet prototypes() {
    return prototypes;
  }

  /**
   * Returns false if no size was shown to be within the maximum loss, so that all rows are kept.
   */
  public boolean isCompressed() {
    return findings.compressed;
  }

  /** Returns the number of prototypes. */
  public int size() {
    return prototypes.size();
  }

  /** Returns the number of rows that they were learned from. */
  public long originalSize() {
    return findings.countsBefore.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns the k to classify with: 1, or the full classifier's if all rows are kept. */
  public int k() {
    return isCompressed() ? 1 : findings.compressor.k();
  }

  /** Returns the distance to classify with. */
  public Metric metric() {
    return findings.compressor.metric();
  }

  /** Returns the text form of the compressor that made this result. */
  public String method() {
    return findings.compressor.toString();
  }

  /** Returns the trial of the size that was learned, if there was one. */
  public Optional<CompressionTrial> trial() {
    return curve().stream().filter(trial -> isCompressed() && trial.size() == size()).findFirst();
  }

  /** Returns every trial, by ascending size. */
  public List<CompressionTrial> curve() {
    return findings.curve;
  }

  /** Returns in plain words what may be expected of the prototypes. */
  public String promise() {
    if (!isCompressed()) {
      return "All rows are kept, so no prediction changes.";
    }
    String nature =
        "These are new rows, for 1-NN. They aim to keep the accuracy, not the answers. ";
    String range =
        shareOutOfRange() > 0
            ? "Some values lie outside their feature's range, and must not be clipped. "
            : "";
    return nature + range + trial().map(this::describe).orElse("The accuracy was not measured.");
  }

  private String describe(CompressionTrial trial) {
    return Claim.format(
        "An estimate, not a bound: on %,d held-out rows, a trial was right on %s, where %d-NN on all rows was right on %s, and %.1f%% of the answers changed.",
        trial.heldOutRows(),
        trial.compressed(),
        findings.compressor.k(),
        trial.full(),
        100 * trial.changedShare());
  }

  /** Returns, as clauses, what a user should know beyond that, such as that a class is lost. */
  public List<String> warnings() {
    return findings.warnings;
  }

  /**
   * Returns the share of the prototypes' values that lie outside their feature's range among the
   * rows. Clipping those, as a cast to bytes does, loses accuracy: see {@link
   * Compressor#withInRange}. It is 0 under the cosine, where only directions count.
   */
  public double shareOutOfRange() {
    return findings.shareOutOfRange;
  }

  /** Returns why the compressor could not do as it was asked, as a clause, if it could not. */
  public Optional<String> fallbackReason() {
    return Optional.ofNullable(findings.fallback);
  }

  /** Returns the number of rows with each label. */
  public SortedMap<Integer, Long> classCountsBefore() {
    return Collections.unmodifiableSortedMap(findings.countsBefore);
  }

  /** Returns the number of prototypes with each label. */
  public SortedMap<Integer, Integer> classCountsAfter() {
    return prototypes.classCounts();
  }

  /** Returns how long the computation took. */
  public Duration elapsed() {
    return findings.elapsed;
  }

  @Override
  public String toString() {
    return method()
        + (isCompressed() ? " learned " + size() + " prototypes from " : " did not compress ")
        + originalSize()
        + " rows"
        + fallbackReason().map(reason -> ": " + reason).orElse("")
        + ". "
        + promise()
        + Warnings.asSentences(warnings());
  }
}
