package dev.thinning.tribuo;

import static java.util.Objects.requireNonNull;

import com.oracle.labs.mlrg.olcut.provenance.ObjectProvenance;
import com.oracle.labs.mlrg.olcut.provenance.PrimitiveProvenance;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import dev.thinning.Guarantee;
import dev.thinning.Thinner;
import java.util.Map;
import java.util.Optional;
import org.tribuo.Trainer;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.common.nearest.KNNModel.Backend;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.transform.TransformTrainer;

/** Spots the inner trainers that would void a thinner's promise. */
final class InnerTrainers {
  private InnerTrainers() {}

  /** Returns what is wrong with the pair, if anything. */
  static Optional<String> objection(Trainer<?> inner, Thinner thinner) {
    if (inner instanceof TransformTrainer) {
      return Optional.of(
          "A scaler fitted on thinned rows voids the promise. Put the ThinningTrainer inside the TransformTrainer");
    }
    if (inner instanceof ThinningTrainer nested) {
      return objection(nested.innerTrainer(), thinner);
    }
    if (!(inner instanceof KNNTrainer)) {
      return Optional.empty();
    }
    // KNNTrainer shows its settings in its provenance alone.
    Map<String, Provenance> settings = inner.getProvenance().getConfiguredParameters();
    int k = (Integer) value(settings, "k");
    if (value(settings, "backend").toString().equals(Backend.INNERTHREADPOOL.name())
        && (Integer) value(settings, "numThreads") > 1) {
      return Optional.of(
          "The INNERTHREADPOOL backend skips some rows, which voids the promise. Use THREADPOOL");
    }
    String distance = className(settings, "dist");
    String combiner = className(settings, "combiner");
    boolean anyVote = thinner.guarantee() == Guarantee.EXACT;
    if (anyVote ? k > thinner.k() : k != thinner.k()) {
      return Optional.of(
          "The k-NN has k="
              + k
              + ", but "
              + thinner
              + " promises k="
              + thinner.k()
              + (anyVote ? " or less" : " alone"));
    }
    if (!distance.equals(L2Distance.class.getName())) {
      return Optional.of("The k-NN uses " + distance + ", but " + thinner + " needs L2Distance");
    }
    if (!anyVote && !combiner.equals(VotingCombiner.class.getName())) {
      return Optional.of(
          "The k-NN uses " + combiner + ", but " + thinner + " needs VotingCombiner");
    }
    return Optional.empty();
  }

  private static String className(Map<String, Provenance> settings, String key) {
    return ((ObjectProvenance) requireNonNull(settings.get(key))).getClassName();
  }

  private static Object value(Map<String, Provenance> settings, String key) {
    return ((PrimitiveProvenance<?>) requireNonNull(settings.get(key))).getValue();
  }
}
