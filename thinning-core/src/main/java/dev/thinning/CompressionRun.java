package dev.thinning;

import dev.thinning.compression.Examples;
import dev.thinning.compression.Fitting;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.Trial;
import dev.thinning.compression.Verdict;
import dev.thinning.input.Shares;
import dev.thinning.input.Words;
import dev.thinning.model.Constants;
import dev.thinning.model.Intake;
import dev.thinning.model.Lineage;
import dev.thinning.model.Precision;
import dev.thinning.numeric.Index;
import dev.thinning.scoring.Forecasts;
import dev.thinning.scoring.Score;
import dev.thinning.selection.Census;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a compressor, on one machine or many: has the prototypes learned, warns, and reports.
 */
final class CompressionRun {
  /** A loss that is known less well than this deserves a warning. */
  private static final double WIDE_MARGIN = 0.02;

  private final Compressor compressor;
  private final Goal goal;
  private final Bench bench;
  private final int[] labels;
  private final Intake intake;
  private final Census census;
  private final Attempt attempt;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Learns at once. Takes the user's label for each class of the census, and the way that queries
   * will come in.
   */
  CompressionRun(Compressor compressor, RowStore rows, int[] labels, Intake intake, Job job) {
    this.compressor = compressor;
    this.labels = labels;
    this.intake = intake;
    goal = compressor.goal();
    census = rows.census();
    bench = new Bench(compressor, rows, job);
    attempt = new ShapeChoice(bench, warnings::add).make(Constants.overhead(intake, labels));
    warnings.addAll(0, bench.doubts);
  }

  /** Returns the prototypes, unless no size will do. */
  Optional<Compression> compression() {
    return attempt.fit().map(this::deliver);
  }

  private Compression deliver(Fitting.Fit fit) {
    Examples prototypes = fit.prototypes();
    if (!goal.isLoss() && compressor.runsTrial() && attempt.verdict().isEmpty()) {
      warnings.add(
          "the accuracy was not measured, since " + bench.obstacle().orElse(Bench.OUT_OF_TIME));
    }
    if (fit.distinct() < prototypes.size()) {
      warnings.add(
          Words.format(
              "%,d prototypes did better on held-out rows than %,d, which learned the noise; so the others are copies, and you can keep just %1$,d",
              fit.distinct(), prototypes.size()));
    }
    warnings.addAll(fit.doubts());
    if (goal.isBytes()
        && !new Precision(
                intake,
                fit.learned().coding().projection(),
                prototypes.features(),
                prototypes.classes(),
                false)
            .suitsFloats()) {
      warnings.add(Precision.UNSUITED);
    }
    attempt.verdict().ifPresent(verdict -> warnOfWeakness(verdict, fit));
    int[] lost =
        bench.learner.lostClasses(
            bench.rows, prototypes, fit.learned().coding(), bench.job.unlimited());
    if (lost.length > 0) {
      warnings.add(Warnings.aboutUnreachedClasses(census, lost));
    }
    int[] learnedLabels = Arrays.stream(prototypes.classes()).map(label -> labels[label]).toArray();
    Map<Integer, String> names = new HashMap<>();
    census.names().forEach(name -> names.put(labels[names.size()], name));
    return result(
        new ReferenceSet(
                prototypes.features(),
                Lineage.ARRAYS.detached(
                    IntStream.of(learnedLabels).map(any -> Index.NONE).toArray()),
                learnedLabels)
            .withClassNames(names),
        fit);
  }

  /** Returns why no size would do, as a clause. */
  String whyNot() {
    return attempt.fallback().orElseThrow();
  }

  /** Returns the result of a run in which no size would do. */
  Compression keeping(ReferenceSet allRows) {
    return result(allRows, null);
  }

  private void warnOfWeakness(Verdict verdict, Fitting.Fit fit) {
    Trial trial = attempt.trial().orElseThrow();
    String more = goal.isBytes() ? "allow more bytes" : "keep more rows";
    double shortfall = trial.shortfall(fit, verdict);
    if (shortfall > Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "on the trial's rows, these prototypes lose at least %.1f points more than the trial's did; %s, or try another seed",
              100 * shortfall, more));
    }
    int[] weakened = verdict.weakenedClasses(goal.classAgreement());
    if (weakened.length > 0) {
      warnings.add(
          Words.format(
              "less than %s of the recall of %s is kept; %s, or %s",
              Shares.percent(goal.classAgreement()),
              census.list(weakened),
              more,
              compressor.givesRows() ? "protect the class" : "give the class more weight"));
    }
    Score.Mean loss = verdict.heldOut().loss().overall();
    if (verdict.lossWithRepeats() > Math.max(0, loss.value()) + Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "%.0f%% of the rows repeat others, and if new rows do too, the loss is %.1f points",
              100 * verdict.repeatedShare(), 100 * verdict.lossWithRepeats()));
    }
    if (goal.isLoss() && loss.value() > goal.allowedLoss()) {
      warnings.add(
          Words.format(
              "the trial lost %.1f points to the full classifier, which is more than was asked but within chance",
              100 * loss.value()));
    }
    double handicap = trial.handicap();
    if (Math.min(handicap, handicap + loss.value()) > Compressor.DEFAULT_MAX_LOSS) {
      warnings.add(
          Words.format(
              "the full classifier gains %.1f points from the rows that the trial held out, so the true loss may be that much larger",
              100 * handicap));
    }
    double margin = loss.margin();
    if (margin > WIDE_MARGIN) {
      warnings.add(
          Words.format(
              "the %s are few, so the true loss may be %.1f points from the measured one",
              bench.units(), 100 * margin));
    }
  }

  private Compression result(ReferenceSet prototypes, Fitting.@Nullable Fit fit) {
    boolean compressed = fit != null;
    SortedMap<Integer, Long> counts = new TreeMap<>();
    IntStream.range(0, census.classes())
        .filter(label -> census.count(label) > 0)
        .forEach(label -> counts.put(labels[label], census.count(label)));
    List<CompressionTrial> curve = attempt.curve().stream().map(this::publish).toList();
    boolean mayLeave =
        compressed && compressor.givesRows() && !compressor.metric().equals(Metric.COSINE);
    return new Compression(
        prototypes,
        new Compression.Findings(
            compressor,
            compressed,
            counts,
            curve,
            List.copyOf(warnings),
            attempt.fallback().orElse(null),
            bench.job.elapsed(),
            mayLeave ? bench.ranges.shareOutside(prototypes.features()) : 0,
            null,
            attempt.trial().map(trial -> publish(trial.peers())).orElse(null),
            fit == null ? null : confidenceOf(fit)),
        fit == null ? null : fit.learned());
  }

  private static Compression.Confidence confidenceOf(Fitting.Fit fit) {
    Forecasts found = fit.forecasts();
    return new Compression.Confidence(
        fit.heldOutRows(),
        found.logLoss(),
        found.calibrationError(),
        found.auc().orElse(Double.NaN));
  }

  private Compression.Peers publish(Trial.Peers peers) {
    return new Compression.Peers(peers.k(), publish(peers.knn()), publish(peers.classMeans()));
  }

  private CompressionTrial publish(Verdict verdict) {
    Score score = verdict.heldOut();
    return new CompressionTrial(
        score.size(),
        score.rows(),
        publish(score.full()),
        publish(score.compressed()),
        score.loss().overall().margin(),
        score.changedShare(),
        attempt.passes(verdict));
  }

  private Accuracy publish(Score.Means means) {
    SortedMap<Integer, Double> recall = new TreeMap<>();
    means.byClass().forEach((label, mean) -> recall.put(labels[label], mean.value()));
    return new Accuracy(
        means.overall().value(), means.overall().margin(), means.balanced().value(), recall);
  }
}
