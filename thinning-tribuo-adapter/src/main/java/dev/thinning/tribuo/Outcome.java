package dev.thinning.tribuo;

import com.oracle.labs.mlrg.olcut.provenance.PrimitiveProvenance;
import com.oracle.labs.mlrg.olcut.provenance.primitives.IntProvenance;
import com.oracle.labs.mlrg.olcut.provenance.primitives.StringProvenance;
import dev.thinning.Guarantee;
import dev.thinning.KnnModel;
import dev.thinning.Reduction;
import dev.thinning.Thinning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tribuo.Trainer;

/** A thinner's result as it bears on one inner trainer: the rows it gets, and what is promised. */
final class Outcome {
  private static final String BATCH_TIES =
      " Tribuo takes the earlier row on a tie in single predictions, but not in batches.";

  private final Thinning thinning;
  private final Optional<String> whyUncovered;
  private final BitSet rows = new BitSet();

  Outcome(Thinning thinning, Trainer<?> inner) {
    this.thinning = thinning;
    whyUncovered = InnerTrainers.whyUncovered(inner, thinning);
    Arrays.stream(thinning.rows()).forEach(rows::set);
    // The thinner keeps its own k rows, but the k-NN's k may be larger.
    int fewest = Math.min(InnerTrainers.fewestRows(inner), thinning.originalSize());
    for (int count = thinning.size(); count < fewest; count++) {
      rows.set(rows.nextClearBit(0));
    }
  }

  int[] rows() {
    return rows.stream().toArray();
  }

  /** Returns the entries for the model's instance provenance. */
  List<PrimitiveProvenance<?>> facts() {
    List<PrimitiveProvenance<?>> facts =
        facts(rows.cardinality(), guarantee(), promise(), thinning.fallbackReason(), warnings());
    facts.add(new IntProvenance("thinning-undecided-rows", thinning.undecided()));
    return facts;
  }

  /** Returns those of a model on prototypes. */
  static List<PrimitiveProvenance<?>> facts(Reduction result) {
    return facts(
        result.size(),
        result.guarantee(),
        result.promise(),
        result.fallbackReason(),
        result.warnings());
  }

  /** Returns those of one of our own models. */
  static List<PrimitiveProvenance<?>> facts(KnnModel model, List<String> warnings) {
    return facts(model.size(), model.guarantee(), model.promise(), Optional.empty(), warnings);
  }

  private static List<PrimitiveProvenance<?>> facts(
      int size,
      Guarantee guarantee,
      String promise,
      Optional<String> fallback,
      List<String> warnings) {
    List<PrimitiveProvenance<?>> facts = new ArrayList<>();
    facts.add(new IntProvenance(ThinningTrainer.KEPT_ROWS, size));
    facts.add(new StringProvenance("thinning-guarantee", guarantee.name()));
    facts.add(new StringProvenance("thinning-promise", promise));
    fallback.ifPresent(reason -> facts.add(new StringProvenance("thinning-fallback", reason)));
    if (!warnings.isEmpty()) {
      facts.add(new StringProvenance("thinning-warnings", String.join("\n", warnings)));
    }
    return facts;
  }

  private Guarantee guarantee() {
    return whyUncovered.isPresent() ? Guarantee.NONE : thinning.guarantee();
  }

  private String promise() {
    return whyUncovered
        .map(reason -> "Predictions may change. " + reason + ".")
        .orElse(thinning.promise() + (guarantee() == Guarantee.NONE ? "" : BATCH_TIES));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(thinning.warnings());
    if (rows.cardinality() > thinning.size()) {
      warnings.add(
          thinning.method()
              + " kept too few rows for the inner trainer's k, so the earliest others were added."
              + " Give the thinner that k.");
    }
    return warnings;
  }
}
