package dev.thinning;

import java.util.List;
import java.util.stream.Stream;

/** A thinner, and then a compressor on what it left. */
record CompressingChain(Thinner first, Compressor last) implements Reducer {
  CompressingChain {
    Chain.requireNoCover(first);
    if (!last.classWeights().equals(ClassWeights.EVEN)) {
      throw new IllegalArgumentException(
          first + " cannot honour class weights, so a compressor that has them must stand alone");
    }
  }

  @Override
  public int k() {
    return last.k();
  }

  @Override
  public Metric metric() {
    return last.metric();
  }

  @Override
  public boolean givesRows() {
    return last.givesRows();
  }

  @Override
  public List<Reducer> steps() {
    return Stream.<Reducer>concat(first.steps().stream(), Stream.of(last)).toList();
  }

  @Override
  public Compression reduce(ReferenceSet data, RunOptions options) {
    Thinning thinned = first.thin(data, options);
    Compressor aimed = last.withGoal(last.goal().outOf(data.census()));
    try {
      return aimed
          .compress(data.keeping(thinned.rows()), options.after(thinned.elapsed()))
          .after(thinned, last);
    } catch (IllegalArgumentException e) {
      throw Chain.failureOf(last, thinned.size(), e);
    }
  }

  @Override
  public String toString() {
    return first + "+" + last;
  }
}
