package dev.thinning.tribuo;

import static java.util.Objects.requireNonNull;

import com.oracle.labs.mlrg.olcut.provenance.ObjectProvenance;
import com.oracle.labs.mlrg.olcut.provenance.PrimitiveProvenance;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import dev.thinning.Guarantee;
import dev.thinning.Thinner;
import java.util.Map;
import org.tribuo.Trainer;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.common.nearest.KNNModel.Backend;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.transform.TransformTrainer;

/** Spots the inner trainers that would void a thinner's promise. */
final class InnerTrainers {
  private InnerTrainers() {}

  /**
   * Throws an {@link IllegalArgumentException} that names what is wrong with the pair, if anything.
   */
  static void requireCompatible(Trainer<?> inner, Thinner thinner) {
    if (inner instanceof TransformTrainer) {
      throw new IllegalArgumentException(
          "A scaler fitted on thinned rows voids the promise. Put the ThinningTrainer inside the TransformTrainer");
    }
    if (inner instanceof ThinningTrainer nested) {
      requireCompatible(nested.innerTrainer(), thinner);
    }
    if (!(inner instanceof KNNTrainer)) {
      return;
    }
    // KNNTrainer shows its settings in its provenance alone.
    Map<String, Provenance> settings = inner.getProvenance().getConfiguredParameters();
    int k = (Integer) value(settings, "k");
    if (value(settings, "backend").toString().equals(Backend.INNERTHREADPOOL.name())
        && (Integer) value(settings, "numThreads") > 1) {
      throw new IllegalArgumentException(
          "The INNERTHREADPOOL backend skips some rows, which voids the promise. Use THREADPOOL");
    }
    String distance = className(settings, "dist");
    String combiner = className(settings, "combiner");
    boolean anyVote = thinner.guarantee() == Guarantee.EXACT;
    if (anyVote ? k > thinner.k() : k != thinner.k()) {
      throw new IllegalArgumentException(
          "The k-NN has k="
              + k
              + ", but "
              + thinner
              + " promises k="
              + thinner.k()
              + (anyVote ? " or less" : " alone"));
    }
    if (!distance.equals(L2Distance.class.getName())) {
      throw new IllegalArgumentException(
          "The k-NN uses " + distance + ", but " + thinner + " needs L2Distance");
    }
    if (!anyVote && !combiner.equals(VotingCombiner.class.getName())) {
      throw new IllegalArgumentException(
          "The k-NN uses " + combiner + ", but " + thinner + " needs VotingCombiner");
    }
  }

  private static String className(Map<String, Provenance> settings, String key) {
    return ((ObjectProvenance) requireNonNull(settings.get(key))).getClassName();
  }

  private static Object value(Map<String, Provenance> settings, String key) {
    return ((PrimitiveProvenance<?>) requireNonNull(settings.get(key))).getValue();
  }
}
