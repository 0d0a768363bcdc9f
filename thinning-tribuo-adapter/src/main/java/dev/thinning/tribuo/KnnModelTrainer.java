package dev.thinning.tribuo;

import com.oracle.labs.mlrg.olcut.config.Config;
import com.oracle.labs.mlrg.olcut.config.PropertyException;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import dev.thinning.Compressor;
import dev.thinning.KnnModel;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.hosts.Training;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.stream.DoubleStream;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Trainer;
import org.tribuo.WeightedExamples;
import org.tribuo.classification.Label;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.provenance.impl.TrainerProvenanceImpl;

/**
 * Trains a {@link KnnModelClassifier} with any reducer, whose promise is about that very model.
 *
 * <pre>{@code
 * var model = new KnnModelTrainer(Reducer.parse("compress")).withScaling("standard").train(data);
 * }</pre>
 *
 * <p>A compressor honours example weights. Rows that are kept have one vote each, as in Tribuo's
 * own k-NN, and a warning says so. The model's instance provenance has {@link
 * ThinningTrainer#KEPT_ROWS}, {@code thinning-guarantee}, {@code thinning-promise} and any {@code
 * thinning-warnings}.
 */
public final class KnnModelTrainer implements Trainer<Label>, WeightedExamples {
  private static final Logger LOGGER = Logger.getLogger(KnnModelTrainer.class.getName());

  @Config(mandatory = true, description = "A text form, such as exact(k=3) or compress(keep=2%).")
  private String reducer;

  @Config(description = "The scaler that the model holds: none, standard or minmax.")
  private String scaling = "none";

  private Training training;
  private int invocationCount;

  /** For OLCUT. */
  @SuppressWarnings("NullAway.Init")
  private KnnModelTrainer() {}

  /** Takes a thinner, a compressor or a chain. */
  public KnnModelTrainer(Reducer reducer) {
    this(new Training(reducer));
  }

  private KnnModelTrainer(Training training) {
    this.training = training;
    reducer = training.reducer().toString();
    scaling = training.scaling();
  }

  @Override
  public void postConfig() {
    try {
      training = new Training(Reducer.parse(reducer), scaling, false, RunOptions.defaults());
    } catch (IllegalArgumentException e) {
      throw new PropertyException(e, "", "reducer", e.getMessage());
    }
  }

  /**
   * Returns a trainer whose models scale the features themselves: "standard", "minmax" or "none".
   * Any queries of {@code approx} are scaled too, so give them in the original units. Unlike that
   * of a {@code TransformTrainer}, this scaler goes along into ONNX and into the {@link
   * KnnModelClassifier#knnModel KnnModel}.
   */
  public KnnModelTrainer withScaling(String kind) {
    return new KnnModelTrainer(new Training(training.reducer(), kind, false, training.options()));
  }

  /**
   * Returns a trainer with these threads, limits and progress reports, which no provenance records.
   */
  public KnnModelTrainer withOptions(RunOptions options) {
    return new KnnModelTrainer(new Training(training.reducer(), scaling, false, options));
  }

  @Override
  public KnnModelClassifier train(Dataset<Label> examples) {
    return train(examples, Map.of());
  }

  @Override
  public KnnModelClassifier train(Dataset<Label> examples, Map<String, Provenance> runProvenance) {
    return train(examples, runProvenance, INCREMENT_INVOCATION_COUNT);
  }

  @Override
  public KnnModelClassifier train(
      Dataset<Label> examples, Map<String, Provenance> runProvenance, int invocationCount) {
    ReferenceSet rows = Examples.prepare(examples, training);
    double[] weights = examples.getData().stream().mapToDouble(Example::getWeight).toArray();
    boolean weighted = DoubleStream.of(weights).anyMatch(weight -> weight != weights[0]);
    boolean honoured = training.reducer() instanceof Compressor;
    TrainerProvenance trainer = beginInvocation(invocationCount);
    KnnModel model = training.fit(weighted && honoured ? rows.withRowWeights(weights) : rows);

    List<String> warnings = new ArrayList<>(model.warnings());
    if (weighted && !honoured) {
      warnings.add(
          "the example weights are ignored, since each kept row has one vote; compress alone honours them");
    }
    warnings.forEach(warning -> LOGGER.warning(reducer + ": " + warning));
    Map<String, Provenance> facts = new HashMap<>(runProvenance);
    Outcome.facts(model, warnings).forEach(fact -> facts.put(fact.getKey(), fact));
    return new KnnModelClassifier(
        "knn-model",
        new ModelProvenance(
            KnnModelClassifier.class.getName(),
            OffsetDateTime.now(ZoneOffset.UTC),
            examples.getProvenance(),
            trainer,
            facts),
        examples.getFeatureIDMap(),
        examples.getOutputIDInfo(),
        model);
  }

  private synchronized TrainerProvenance beginInvocation(int count) {
    if (count != INCREMENT_INVOCATION_COUNT) {
      setInvocationCount(count);
    }
    TrainerProvenance before = getProvenance();
    invocationCount++;
    return before;
  }

  @Override
  public synchronized int getInvocationCount() {
    return invocationCount;
  }

  /** The count changes no result: the reducer's seed alone decides. */
  @Override
  public synchronized void setInvocationCount(int count) {
    invocationCount = ThinningTrainer.requireCount(count);
  }

  @Override
  public TrainerProvenance getProvenance() {
    return new TrainerProvenanceImpl(this);
  }

  @Override
  public String toString() {
    return "KnnModelTrainer(reducer=" + reducer + ",scaling=" + scaling + ")";
  }
}
