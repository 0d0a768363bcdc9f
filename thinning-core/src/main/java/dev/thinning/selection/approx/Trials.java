package dev.thinning.selection.approx;

import dev.thinning.knn.LabelledRows;
import dev.thinning.selection.tolerance.ChangeCurve;
import dev.thinning.selection.tolerance.Favours;
import dev.thinning.selection.tolerance.HoldOut;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rankings that each lack some rows, and what those rows say of the ranking of all. Their curves
 * are stretched to its sizes, and pooled.
 */
public final class Trials {
  private final LabelledRows data;
  private final Ranking whole;
  private final int k;
  private final Job job;
  private final List<int[]> heldRows = new ArrayList<>();

  private final List<ChangeCurve> curves = new ArrayList<>();
  private final List<Reordering> reorderings = new ArrayList<>();

  /** Takes the ranking of all rows. */
  public Trials(LabelledRows data, Ranking whole, int k, Job job) {
    this.data = data;
    this.whole = whole;
    this.k = k;
    this.job = job;
  }

  /** Adds a ranking of the rows that a split leaves. */
  public void add(HoldOut.Split split, Ranking ranking) {
    curves.add(measure(ranking, split.queries()));
    heldRows.add(split.queries());
    reorderings.add(new Reordering(data, ranking, k, job));
  }

  private ChangeCurve measure(Ranking ranking, int[] held) {
    return ranking
        .measure(data, data.space().asQueries(held), held.length, k, job)
        .stretchedTo(whole.smallest(), whole.size());
  }

  /** Returns how many trials there are. */
  public int count() {
    return curves.size();
  }

  /** Returns the rows that serve as queries, in the order of the pooled curve. */
  public int[] queryRows() {
    return heldRows.stream().flatMapToInt(Arrays::stream).toArray();
  }

  /** Returns the pooled changes. */
  public ChangeCurve curve() {
    return curves.stream().reduce(ChangeCurve::plus).orElseThrow();
  }

  /** Returns the pooled changes under some favours. */
  public ChangeCurve curve(Favours favours) {
    return IntStream.range(0, count())
        .mapToObj(trial -> measure(ranking(trial, favours), heldRows.get(trial)))
        .reduce(ChangeCurve::plus)
        .orElseThrow();
  }

  /** Returns a trial's ranking under some favours. */
  public Ranking ranking(int trial, Favours favours) {
    return reorderings.get(trial).by(favours);
  }
}
