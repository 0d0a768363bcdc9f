package dev.thinning.cli.verify;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.files.Table;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Transform;
import java.util.stream.IntStream;

/** Counts the queries whose winning label changes, by plain search. */
final class Changes {
  private Changes() {}

  static long count(Table full, KnnModel model, Table queries) {
    if (Internals.surfaceOf(model.metric()).isSphere()) {
      return new Verifier(full, model, true)
          .compare(queries).stream()
              .filter(both -> both.full().winner() != both.thinned().winner())
              .count();
    }
    ModelParts parts = Internals.partsOf(model);
    Transform scaler = parts.intake().transform();
    // A metric that the library does not know gets a plain scan.
    Metric scan = (a, b) -> model.metric().distance(a, b);
    double[][] scaled = queries.rows().stream().map(scaler::apply).toArray(double[][]::new);
    ReferenceSet all =
        ReferenceSet.of(full.rows().stream().map(scaler::apply).toList(), full.labels());
    ReferenceSet kept = ReferenceSet.of(parts.rows().asList(), parts.classes());
    int[] before =
        ReferenceClassifier.of(all, parts.pedigree().fullK(), scan, model.weights())
            .predict(scaled);
    int[] after = ReferenceClassifier.of(kept, model.k(), scan, model.weights()).predict(scaled);
    return IntStream.range(0, before.length).filter(i -> before[i] != after[i]).count();
  }
}
