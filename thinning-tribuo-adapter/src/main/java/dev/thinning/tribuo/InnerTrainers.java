package dev.thinning.tribuo;

import static java.util.Objects.requireNonNull;

import com.oracle.labs.mlrg.olcut.provenance.ObjectProvenance;
import com.oracle.labs.mlrg.olcut.provenance.PrimitiveProvenance;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import dev.thinning.ApproxThinner;
import dev.thinning.Guarantee;
import dev.thinning.Metric;
import dev.thinning.Thinner;
import java.util.List;
import java.util.Map;
import org.tribuo.Trainer;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.common.nearest.KNNModel.Backend;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.math.distance.CosineDistance;
import org.tribuo.math.distance.L1Distance;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.math.neighbour.kdtree.KDTreeFactory;
import org.tribuo.transform.TransformTrainer;

/** Spots the inner trainers that would void a thinner's promise. */
final class InnerTrainers {
  private static final Map<Metric, Class<?>> DISTANCES =
      Map.of(
          Metric.EUCLIDEAN,
          L2Distance.class,
          Metric.MANHATTAN,
          L1Distance.class,
          Metric.COSINE,
          CosineDistance.class);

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
    if (value(settings, "backend").toString().equals(Backend.INNERTHREADPOOL.name())
        && (Integer) value(settings, "numThreads") > 1) {
      throw new IllegalArgumentException(
          "The INNERTHREADPOOL backend skips some rows, which voids the promise. Use THREADPOOL");
    }
    List<Thinner> steps = thinner.steps();
    requireVote(settings, steps.get(steps.size() - 1));
    requireDistance(settings, thinner);
  }

  /** A heuristic has no promise to void, and editing with one k for another is common. */
  private static void requireVote(Map<String, Provenance> settings, Thinner thinner) {
    if (thinner.guarantee() == Guarantee.NONE && !(thinner instanceof ApproxThinner)) {
      return;
    }
    int k = (Integer) value(settings, "k");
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
    if (!anyVote && !combiner.equals(VotingCombiner.class.getName())) {
      throw new IllegalArgumentException(
          "The k-NN uses " + combiner + ", but " + thinner + " needs VotingCombiner");
    }
  }

  private static void requireDistance(Map<String, Provenance> settings, Thinner thinner) {
    String distance = className(settings, "dist");
    Class<?> needed = DISTANCES.get(thinner.metric());
    if (needed != null && !distance.equals(needed.getName())) {
      throw new IllegalArgumentException(
          "The k-NN uses " + distance + ", but " + thinner + " needs " + needed.getSimpleName());
    }
    if (thinner.metric().equals(Metric.COSINE)
        && className(settings, "neighboursQueryFactory").equals(KDTreeFactory.class.getName())) {
      throw new IllegalArgumentException(
          "Tribuo's k-d tree finds the wrong neighbours under cosine. Use BRUTE_FORCE");
    }
  }

  private static String className(Map<String, Provenance> settings, String key) {
    return ((ObjectProvenance) requireNonNull(settings.get(key))).getClassName();
  }

  private static Object value(Map<String, Provenance> settings, String key) {
    return ((PrimitiveProvenance<?>) requireNonNull(settings.get(key))).getValue();
  }
}
