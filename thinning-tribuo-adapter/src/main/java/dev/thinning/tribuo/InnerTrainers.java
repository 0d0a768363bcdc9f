package dev.thinning.tribuo;

import com.oracle.labs.mlrg.olcut.provenance.ConfiguredObjectProvenance;
import com.oracle.labs.mlrg.olcut.provenance.ListProvenance;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import dev.thinning.ApproxThinner;
import dev.thinning.Guarantee;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.Weights;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tribuo.Trainer;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.math.distance.CosineDistance;
import org.tribuo.math.distance.L1Distance;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.transform.TransformTrainer;

/** What an inner trainer needs of the kept rows, and whether a promise holds for its model. */
final class InnerTrainers {
  private static final Map<Metric, Class<?>> DISTANCES =
      Map.of(
          Metric.EUCLIDEAN,
          L2Distance.class,
          Metric.MANHATTAN,
          L1Distance.class,
          Metric.COSINE,
          CosineDistance.class,
          Metric.HAVERSINE,
          HaversineDistance.class);

  private InnerTrainers() {}

  /**
   * Throws an {@link IllegalArgumentException} that names what is wrong with the pair, if anything.
   */
  static void requireCompatible(Trainer<?> inner, Reducer reducer) {
    if (inner instanceof TransformTrainer) {
      throw new IllegalArgumentException(
          "A scaler fitted on thinned rows voids the promise. Put the ThinningTrainer inside the TransformTrainer");
    }
    if (!(reducer instanceof Thinner thinner)) {
      requireOneNeighbor(inner, reducer);
      return;
    }
    if (inner instanceof ThinningTrainer nested) {
      requireCompatible(nested.innerTrainer(), thinner);
    }
    if (!(inner instanceof KNNTrainer)) {
      return;
    }
    KnnSettings knn = new KnnSettings(inner.getProvenance());
    List<Thinner> steps = thinner.steps();
    requireVote(knn, steps.get(steps.size() - 1));
    requireSearch(knn, thinner.metric(), thinner.toString());
  }

  /** Prototypes are of use to 1-NN alone. */
  private static void requireOneNeighbor(Trainer<?> inner, Reducer compressor) {
    KnnSettings knn = inner instanceof KNNTrainer ? new KnnSettings(inner.getProvenance()) : null;
    if (knn == null || knn.k() != 1) {
      throw new IllegalArgumentException(
          "Prototypes are for a KNNTrainer with k=1. Give the full classifier's k to Compressor.withK");
    }
    requireSearch(knn, compressor.metric(), compressor.toString());
  }

  /** A heuristic has no promise to void, and editing with one k for another is common. */
  private static void requireVote(KnnSettings knn, Thinner thinner) {
    if (thinner instanceof ApproxThinner && thinner.weights() != Weights.UNIFORM) {
      throw new IllegalArgumentException(
          "Tribuo's k-NN weighs no vote by distance, but " + thinner + " chooses rows for that");
    }
    if (thinner.guarantee() != Guarantee.NONE || thinner instanceof ApproxThinner) {
      Optional<String> fault = voteFault(knn, thinner.toString(), thinner.k(), thinner.guarantee());
      if (fault.isPresent()) {
        throw new IllegalArgumentException(fault.get());
      }
    }
  }

  private static Optional<String> voteFault(
      KnnSettings knn, String method, int k, Guarantee guarantee) {
    boolean anyVote = guarantee == Guarantee.EXACT;
    if (anyVote ? knn.k() > k : knn.k() != k) {
      String range = anyVote ? " or less" : " alone";
      return Optional.of(
          "The k-NN has k=" + knn.k() + ", but " + method + " promises k=" + k + range);
    }
    return anyVote || knn.takesPlainVote()
        ? Optional.empty()
        : Optional.of(
            "The k-NN uses " + knn.combiner() + ", but " + method + " needs VotingCombiner");
  }

  private static void requireSearch(KnnSettings knn, Metric metric, String method) {
    if (knn.skipsRows()) {
      throw new IllegalArgumentException(
          "The INNERTHREADPOOL backend skips some rows, which voids the promise. Use THREADPOOL");
    }
    Class<?> needed = DISTANCES.get(metric);
    // Tribuo has no haversine distance, so users may well bring their own.
    boolean mayBeOwn = metric.equals(Metric.HAVERSINE) && !knn.distance().startsWith("org.tribuo.");
    if (needed != null && !knn.distance().equals(needed.getName()) && !mayBeOwn) {
      throw new IllegalArgumentException(
          "The k-NN uses "
              + knn.distance()
              + ", but "
              + method
              + " needs "
              + needed.getSimpleName());
    }
    if ((metric.equals(Metric.COSINE) || metric.equals(Metric.HAVERSINE)) && knn.usesTree()) {
      throw new IllegalArgumentException(
          "Tribuo's k-d tree finds the wrong neighbours under " + metric + ". Use BRUTE_FORCE");
    }
  }

  /**
   * Returns why a result's promise is not about a compatible trainer's model, if it is not. This
   * looks at the result, because a heuristic that falls back on {@code exact} gains a promise.
   */
  static Optional<String> whyUncovered(Trainer<?> inner, Thinning result) {
    if (!(inner instanceof KNNTrainer)) {
      return Optional.of("The inner trainer is no KNNTrainer");
    }
    Class<?> needed = DISTANCES.get(result.metric());
    if (needed == null) {
      return Optional.of("The k-NN's distance cannot be compared with a custom metric");
    }
    KnnSettings knn = new KnnSettings(inner.getProvenance());
    if (!knn.distance().equals(needed.getName())) {
      return Optional.of("The k-NN's distance is not " + needed.getSimpleName());
    }
    if (result.weights() != Weights.UNIFORM && result.guarantee() != Guarantee.EXACT) {
      return Optional.of("The k-NN weighs no vote by distance");
    }
    return voteFault(knn, result.method(), result.k(), result.guarantee());
  }

  /** Returns the largest k of the k-NNs and thinners inside a trainer, however deep, or else 1. */
  static int fewestRows(Trainer<?> inner) {
    if (inner instanceof ThinningTrainer nested) {
      return Math.max(nested.step().fewestRows(), fewestRows(nested.innerTrainer()));
    }
    return inner instanceof KNNTrainer
        ? new KnnSettings(inner.getProvenance()).k()
        : largestK(inner.getProvenance());
  }

  private static int largestK(Provenance provenance) {
    if (provenance instanceof ListProvenance<?> list) {
      return largestK(list.getList());
    }
    if (!(provenance instanceof ConfiguredObjectProvenance object)) {
      return 1;
    }
    return object.getClassName().equals(KNNTrainer.class.getName())
        ? new KnnSettings(object).k()
        : largestK(object.getConfiguredParameters().values());
  }

  private static int largestK(Collection<? extends Provenance> parts) {
    return parts.stream().mapToInt(InnerTrainers::largestK).max().orElse(1);
  }
}
