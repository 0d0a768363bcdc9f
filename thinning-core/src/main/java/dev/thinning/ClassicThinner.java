package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.knn.LabelledRows;
import dev.thinning.selection.Selection;
import dev.thinning.selection.classic.Cnn;
import dev.thinning.selection.classic.Drop3;
import dev.thinning.selection.classic.Enn;
import dev.thinning.selection.classic.Fcnn;
import dev.thinning.selection.classic.Rss;
import dev.thinning.selection.classic.TomekLinks;
import dev.thinning.work.Job;
import dev.thinning.work.LimitReachedException;
import java.util.BitSet;
import java.util.Objects;

/** The heuristics from the literature, which need nothing but a metric. */
record ClassicThinner(Kind kind, int k, Metric metric, Weights weights, Protection protection)
    implements Thinner {
  enum Kind {
    CNN,
    FCNN,
    RSS,
    ENN,
    RENN,
    ALLKNN,
    TOMEK,
    DROP3;

    /** Returns whether the method relies on every row that it chose, as opposed to judging each. */
    boolean condenses() {
      return this == CNN || this == FCNN || this == RSS || this == DROP3;
    }
  }

  ClassicThinner {
    Runs.requireK(k);
    Objects.requireNonNull(metric);
    Objects.requireNonNull(weights);
  }

  ClassicThinner(Kind kind, int k) {
    this(kind, k, Metric.EUCLIDEAN, Weights.UNIFORM, Protection.NONE);
  }

  @Override
  public Guarantee guarantee() {
    return Guarantee.NONE;
  }

  @Override
  public Thinner withMetric(Metric other) {
    return new ClassicThinner(kind, k, other, weights, protection);
  }

  @Override
  public Thinner withWeights(Weights other) {
    return new ClassicThinner(kind, k, metric, other, protection);
  }

  @Override
  public Thinner withProtected(String... classes) {
    return new ClassicThinner(kind, k, metric, weights, protection.plus(classes));
  }

  @Override
  public Thinning thin(ReferenceSet data, RunOptions options) {
    Job job = Runs.start(data, k, options);
    Selection chosen;
    try {
      chosen = new Selection(select(data.measuredBy(metric), protection.rowsIn(data), job), 0);
    } catch (LimitReachedException e) {
      chosen = Selection.allUndecided(data.size());
    }
    if (kind == Kind.FCNN) {
      Runs.fillUp(chosen.rows(), k);
    }
    if (chosen.rows().cardinality() < k) {
      throw new IllegalArgumentException(
          Words.format(
              "%s leaves %d of the %,d rows, and a classifier needs %d. Nearly every row disagrees"
                  + " with its neighbours: check the label column, or lower k",
              this, chosen.rows().cardinality(), data.size(), k));
    }
    return new Thinning(this, Claim.NOTHING, data, chosen, job);
  }

  private BitSet select(LabelledRows rows, BitSet fixed, Job job) {
    return switch (kind) {
      case CNN -> Cnn.select(rows, k, fixed, job);
      case FCNN -> Fcnn.select(rows, k, fixed, job);
      case RSS -> Rss.select(rows, k, fixed, job);
      case ENN -> Enn.plain(rows, k, fixed, job);
      case RENN -> Enn.repeated(rows, k, fixed, job);
      case ALLKNN -> Enn.allK(rows, k, fixed, job);
      case TOMEK -> TomekLinks.select(rows, fixed, job);
      case DROP3 -> Drop3.select(rows, k, fixed, job);
    };
  }

  @Override
  public String toString() {
    return new TextForm(TextForm.name(kind), k)
        .with(protection)
        .with(metric)
        .with(weights)
        .toString();
  }
}
