package dev.thinning.tribuo;

import com.oracle.labs.mlrg.olcut.provenance.PrimitiveProvenance;
import dev.thinning.Compression;
import dev.thinning.Internals;
import dev.thinning.Reducer;
import dev.thinning.Reduction;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinning;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tribuo.Dataset;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;

/** What a {@link ThinningTrainer} does to the data before its inner trainer gets them. */
record Step(Reducer reducer, @Nullable Queries queries) {
  /** The smaller dataset, and the entries for the model's instance provenance. */
  record Result(Dataset<Label> data, List<PrimitiveProvenance<?>> facts) {}

  /** Returns the fewest rows that it can be given. */
  int fewestRows() {
    return reducer.steps().stream().mapToInt(Reducer::k).max().orElseThrow();
  }

  String text() {
    return queries == null ? reducer.toString() : queries.describe(reducer);
  }

  Result run(Dataset<Label> data, Trainer<?> inner, RunOptions options) {
    ReferenceSet rows = Examples.toReferenceSet(data, reducer);
    Reducer chosen = queries == null ? reducer : queries.giveTo(reducer, data);
    Reduction result = Internals.requireRows(chosen).reduce(rows, options);
    if (result instanceof Thinning thinned) {
      Outcome outcome = new Outcome(thinned, inner);
      return new Result(TribuoThinning.select(data, outcome.rows(), chosen), outcome.facts());
    }
    return new Result(Examples.toDataset((Compression) result, data), Outcome.facts(result));
  }
}
