package dev.thinning;

import dev.thinning.compression.Fitting;
import dev.thinning.compression.Learned;
import dev.thinning.input.Features;
import dev.thinning.input.Words;
import dev.thinning.model.Lineage;
import dev.thinning.numeric.Index;
import dev.thinning.selection.Census;
import java.io.Serializable;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The prototypes that a {@link Compressor} learned, and what was measured of them. Immutable. */
public final class Compression implements Reduction, Serializable {
  static final String NATURE =
      "These are new rows, for 1-NN. They aim to keep the accuracy, not the answers. ";
  static final String NATURE_OF_MODEL =
      "These are learned prototypes, which only their model can use. They aim to keep the accuracy, not the answers. ";
  static final String NO_ROWS =
      "A projection cannot be undone, and a budget in bytes may choose one and rounds the prototypes, so there are no rows in the input's units";
  static final String ROUGH = " Probabilities and novelty are rough, since ";

  private static final long serialVersionUID = 1L;

  /**
   * All but the rows.
   *
   * @param curve by ascending size
   * @param shareOutOfRange is 0 in a model of release 0.2.0, which did not measure it
   * @param thinning what a thinner did before the compressor got the rows, if any did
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
      double shareOutOfRange,
      @Nullable Thinning thinning,
      @Nullable Peers peers,
      @Nullable Confidence confidence)
      implements Serializable {}

  /**
   * How two plain classifiers did on the rows of the trials.
   *
   * @param bestK the k that did best among 1, 3, 5, 9, 15, 25 and the compressor's own
   * @param knn the accuracy of k-NN on all rows with that k
   * @param classMeans that of giving each row the class whose mean is nearest
   */
  public record Peers(int bestK, Accuracy knn, Accuracy classMeans) implements Serializable {}

  /**
   * How good the model's probabilities are.
   *
   * @param heldOutRows how many rows they were fitted and scored on; if 0, no row could be held
   *     out, and the figures are of training rows
   * @param logLoss the mean of minus the natural logarithm of the true class's probability
   * @param calibrationError how far the answers' probabilities are from their accuracy, over 15
   *     bins
   * @param auc the area under the ROC curve, or NaN unless there are two classes
   */
  public record Confidence(int heldOutRows, double logLoss, double calibrationError, double auc)
      implements Serializable {
    /** Returns whether too few rows were held out to trust the probabilities and the novelty. */
    public boolean isRough() {
      return heldOutRows < Fitting.ENOUGH_TO_CALIBRATE;
    }
  }

  /** What a saved model holds. */
  @SuppressWarnings({"ArrayRecordComponent", "serial"})
  private record Saved(Findings findings, double[] values, int[] labels, Map<Integer, String> names)
      implements Serializable {
    private Object readResolve() {
      Features features = Features.of(values, values.length / labels.length);
      return new Compression(
          new ReferenceSet(features, Lineage.ARRAYS, labels).withClassNames(names),
          findings,
          null,
          true);
    }
  }

  private final transient ReferenceSet prototypes;
  private final transient Findings findings;
  private final transient @Nullable Learned learned;

  /** Whether it was serialized, which leaves the columns and the scaler behind. */
  private final transient boolean restored;

  Compression(ReferenceSet prototypes, Findings findings, @Nullable Learned learned) {
    this(prototypes, findings, learned, false);
  }

  private Compression(
      ReferenceSet prototypes, Findings findings, @Nullable Learned learned, boolean restored) {
    this.learned = learned;
    this.prototypes = prototypes;
    this.findings = findings;
    this.restored = restored;
  }

  /** Ties the prototypes to the rows that they were learned from. */
  Compression from(ReferenceSet data) {
    BitSet whole =
        hasRows() ? findings.compressor.goal().wholeClasses(data.census()) : new BitSet();
    int[][] rows = Census.rowsByClass(data.classes(), data.classCounts().size());
    SortedMap<Integer, Integer> counts = classCountsAfter();
    // The prototypes go class by class, and those of a whole class are its rows, in order.
    int[] numbers =
        IntStream.range(0, rows.length)
            .flatMap(
                c ->
                    whole.get(c)
                        ? IntStream.of(rows[c]).map(data.lineage()::numberOf)
                        : IntStream.generate(() -> Index.NONE)
                            .limit(counts.getOrDefault(data.labelOfClass(c), 0)))
            .toArray();
    return new Compression(prototypes.with(data.lineage().detached(numbers)), findings, learned);
  }

  /** Returns this result as that of a chain, whose last step was the compressor. */
  Compression after(Thinning thinned, Compressor last) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    thinned.classCountsBefore().forEach((label, count) -> counts.put(label, count.longValue()));
    Optional<String> hurry =
        Optional.of("the time limit passed").filter(any -> thinned.undecided() > 0);
    return new Compression(
        prototypes,
        new Findings(
            last,
            isCompressed(),
            counts,
            curve(),
            Stream.concat(thinned.warnings().stream(), warnings().stream()).distinct().toList(),
            fallbackReason().or(thinned::fallbackReason).or(() -> hurry).orElse(null),
            elapsed().plus(thinned.elapsed()),
            shareOutOfRange(),
            thinned.withoutRows(),
            findings.peers,
            findings.confidence),
        learned);
  }

  @Override
  public KnnModel toModel() {
    if (restored) {
      throw Assembly.notAfterSerializing();
    }
    return new KnnModel(
        Assembly.ofResult(
            prototypes,
            this,
            findings.compressor.k(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            learned),
        metric());
  }

  @Override
  public Guarantee guarantee() {
    return isCompressed() || findings.thinning != null ? Guarantee.NONE : Guarantee.EXACT;
  }

  private Object writeReplace() {
    int[] labels = IntStream.range(0, size()).map(prototypes::label).toArray();
    return new Saved(
        findings, prototypes.features().flat(), labels, new TreeMap<>(prototypes.names()));
  }

  /**
   * Returns the prototypes, class by class, in the units of the rows and with their labels and
   * class names. If the data were {@link #isCompressed not compressed}, it returns all rows.
   *
   * @throws IllegalStateException unless the compressor {@link Reducer#givesRows gives rows}
   */
  public ReferenceSet prototypes() {
    if (!hasRows()) {
      throw new IllegalStateException(NO_ROWS + "; use the model");
    }
    return prototypes;
  }

  boolean hasRows() {
    return !isCompressed() || findings.compressor.givesRows();
  }

  /**
   * Returns false if no size was shown to be within the maximum loss, so that all rows are kept.
   */
  public boolean isCompressed() {
    return findings.compressed;
  }

  /** Returns the number of prototypes. */
  @Override
  public int size() {
    return prototypes.size();
  }

  /** Returns the number of rows that they were learned from. */
  public long originalSize() {
    return sizeBefore();
  }

  /** Returns the k to classify with: 1, or the full classifier's if all rows are kept. */
  @Override
  public int k() {
    return isCompressed() ? 1 : findings.compressor.k();
  }

  @Override
  public Metric metric() {
    return findings.compressor.metric();
  }

  @Override
  public String method() {
    return (findings.thinning == null ? "" : findings.thinning.method() + "+")
        + findings.compressor;
  }

  /** Returns the trial of the size that was learned, if there was one. */
  public Optional<CompressionTrial> trial() {
    return curve().stream().filter(trial -> isCompressed() && trial.size() == size()).findFirst();
  }

  /** Returns how plain classifiers did on the same rows, if there was a trial. */
  public Optional<Peers> peers() {
    return Optional.ofNullable(findings.peers);
  }

  /**
   * Returns how good the probabilities of the {@link #toModel model} are, if it is of prototypes.
   */
  public Optional<Confidence> confidence() {
    return Optional.ofNullable(findings.confidence);
  }

  /** Returns every trial, by ascending size. */
  public List<CompressionTrial> curve() {
    return findings.curve;
  }

  /** Returns in plain words what may be expected of the prototypes. */
  @Override
  public String promise() {
    Thinning first = findings.thinning;
    if (!isCompressed()) {
      return first == null
          ? Claim.ALL_KEPT.promise()
          : "The rows that "
              + first.method()
              + " kept are not compressed. "
              + Claim.NOTHING.promise();
    }
    String caveat =
        first == null || trial().isEmpty()
            ? ""
            : Words.format(
                " That trial had only the %,d rows that %s kept, which may be easier than new ones.",
                first.size(), first.method());

    String range =
        shareOutOfRange() > 0
            ? "Some values lie outside their feature's range, and must not be clipped. "
            : "";
    return (hasRows() ? NATURE : NATURE_OF_MODEL)
        + range
        + trial().map(this::describe).orElse("The accuracy was not measured.")
        + caveat
        + (trial().isPresent() && !findings.compressor.classWeights().equals(ClassWeights.EVEN)
            ? " Those figures count each row by its class's weight."
            : "")
        + confidence().filter(Confidence::isRough).map(Compression::describe).orElse("");
  }

  private static String describe(Confidence rough) {
    return ROUGH
        + (rough.heldOutRows == 0 ? "no row" : "only " + Words.count(rough.heldOutRows, "row"))
        + " could be held out.";
  }

  private String describe(CompressionTrial trial) {
    return Words.format(
        "An estimate, not a bound: on %,d held-out rows, a trial was right on %s, where %d-NN on all rows was right on %s, and %.1f%% of the answers changed.",
        trial.heldOutRows(),
        trial.compressed(),
        findings.compressor.k(),
        trial.full(),
        100 * trial.changedShare());
  }

  /** Returns, as clauses, what a user should know beyond that, such as that a class is lost. */
  @Override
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

  @Override
  public Optional<String> fallbackReason() {
    return Optional.ofNullable(findings.fallback);
  }

  @Override
  public SortedMap<Integer, Long> classCountsBefore() {
    return Collections.unmodifiableSortedMap(findings.countsBefore);
  }

  /** Returns the number of prototypes with each label. */
  @Override
  public SortedMap<Integer, Integer> classCountsAfter() {
    return prototypes.classCounts();
  }

  @Override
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
