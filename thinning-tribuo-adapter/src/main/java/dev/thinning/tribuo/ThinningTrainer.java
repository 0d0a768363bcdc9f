package dev.thinning.tribuo;

import com.oracle.labs.mlrg.olcut.config.Config;
import com.oracle.labs.mlrg.olcut.config.PropertyException;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import dev.thinning.ApproxThinner;
import dev.thinning.Compressor;
import dev.thinning.Reducer;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.tribuo.Dataset;
import org.tribuo.Model;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.provenance.DatasetProvenance;
import org.tribuo.provenance.EnsembleModelProvenance;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.provenance.impl.TrainerProvenanceImpl;
import org.tribuo.transform.TransformTrainer;

/**
 * Thins or compresses the training data and hands the result to an inner trainer. To scale the
 * features, put this inside a {@code TransformTrainer}.
 *
 * <p>The thinner's promise holds if the inner trainer is a {@code KNNTrainer}; any other carries
 * none. The result is the inner trainer's own kind of model, so it is saved and loaded as usual.
 * Its provenance names this trainer and all the data, so a reproduction thins again.
 *
 * <p>Beside {@link #KEPT_ROWS}, the instance provenance has {@code thinning-guarantee} and {@code
 * thinning-promise}, which are about this model, {@code thinning-undecided-rows}, and {@code
 * thinning-fallback} if the thinner could not do as it was asked.
 */
public final class ThinningTrainer implements Trainer<Label> {
  /** The key, among a model's instance provenance, of the number of rows that were kept. */
  public static final String KEPT_ROWS = "thinning-kept-rows";

  @Config(mandatory = true, description = "The trainer that gets the kept rows.")
  private Trainer<Label> innerTrainer;

  @Config(mandatory = true, description = "A text form, such as exact(k=3) or compress(keep=2%).")
  private String thinner;

  private Step step;
  private RunOptions options = RunOptions.defaults();
  private int invocationCount;

  /** For OLCUT. */
  @SuppressWarnings("NullAway.Init")
  private ThinningTrainer() {}

  /**
   * Wraps a trainer.
   *
   * @throws IllegalArgumentException if the inner trainer's k, distance, vote or scaling would void
   *     the thinner's promise
   */
  public ThinningTrainer(Trainer<Label> innerTrainer, Thinner thinner) {
    this(innerTrainer, thinner, RunOptions.defaults());
  }

  /** Also takes threads, limits and progress reports, which are no part of the provenance. */
  public ThinningTrainer(Trainer<Label> innerTrainer, Thinner thinner, RunOptions options) {
    this(innerTrainer, new Step(thinner, null), options);
  }

  /**
   * Learns prototypes for a 1-NN. They keep the accuracy, not the answers.
   *
   * @throws IllegalArgumentException unless the inner trainer is a {@code KNNTrainer} with k=1 and
   *     the compressor's distance
   */
  public ThinningTrainer(Trainer<Label> innerTrainer, Compressor compressor) {
    this(innerTrainer, compressor, RunOptions.defaults());
  }

  /** Also takes threads, limits and progress reports, which are no part of the provenance. */
  public ThinningTrainer(Trainer<Label> innerTrainer, Compressor compressor, RunOptions options) {
    this(innerTrainer, new Step(compressor, null), options);
  }

  /**
   * Takes any reducer, such as {@code enn(3)} and then a compressor, with the checks of its last
   * step.
   */
  public ThinningTrainer(Trainer<Label> innerTrainer, Reducer reducer) {
    this(innerTrainer, new Step(reducer, null), RunOptions.defaults());
  }

  private ThinningTrainer(Trainer<Label> innerTrainer, Step step, RunOptions options) {
    InnerTrainers.requireCompatible(innerTrainer, step.reducer());
    this.innerTrainer = innerTrainer;
    this.step = step;
    this.options = options;
    thinner = step.text();
  }

  @Override
  public void postConfig() {
    try {
      step = new Step(Reducer.parse(thinner), null);
      InnerTrainers.requireCompatible(innerTrainer, step.reducer());
    } catch (IllegalArgumentException e) {
      throw new PropertyException(e, "", "thinner", e.getMessage());
    }
  }

  /**
   * Returns a trainer that gives {@code approx} these {@linkplain ApproxThinner#withQueries
   * queries}. Their features are matched by name, and their labels are ignored. Training refuses
   * rows that were transformed otherwise than the queries were, as they are inside a {@code
   * TransformTrainer}: for that, use {@link #withQueries(Dataset, Function)}.
   *
   * @throws IllegalArgumentException if the thinner has no {@code approx} that lacks queries
   */
  public ThinningTrainer withQueries(Dataset<Label> queries) {
    return withQueries(Queries.of(queries));
  }

  /**
   * Like {@link #withQueries(Dataset)}, and puts this trainer inside a scaler, as in {@code inner
   * -> new TransformTrainer<>(inner, scaling)}. Give the queries unscaled. Each time that the
   * result trains, they get the very scaling that was fitted on the training rows.
   */
  public Trainer<Label> withQueries(
      Dataset<Label> queries, Function<Trainer<Label>, TransformTrainer<Label>> scaler) {
    return new ScalingTrainer(this, Queries.of(queries), scaler);
  }

  ThinningTrainer withQueries(Queries given) {
    return new ThinningTrainer(innerTrainer, new Step(step.reducer(), given), options);
  }

  Trainer<Label> innerTrainer() {
    return innerTrainer;
  }

  Step step() {
    return step;
  }

  @Override
  public Model<Label> train(Dataset<Label> examples, Map<String, Provenance> runProvenance) {
    return train(examples, runProvenance, INCREMENT_INVOCATION_COUNT);
  }

  @Override
  public Model<Label> train(
      Dataset<Label> examples, Map<String, Provenance> runProvenance, int invocationCount) {
    Step.Result outcome = step.run(examples, innerTrainer, options);
    TrainerProvenance trainer = beginInvocation(invocationCount);
    Model<Label> model = innerTrainer.train(outcome.data(), runProvenance);
    Map<String, Provenance> facts = new HashMap<>(runProvenance);
    outcome.facts().forEach(fact -> facts.put(fact.getKey(), fact));
    ModelProvenance inner = model.getProvenance();
    String type = inner.getClassName();
    DatasetProvenance data = examples.getProvenance();
    return withProvenance(
        model,
        inner instanceof EnsembleModelProvenance ensemble
            ? new EnsembleModelProvenance(
                type, inner.getTrainingTime(), data, trainer, facts, ensemble.getMemberProvenance())
            : new ModelProvenance(type, inner.getTrainingTime(), data, trainer, facts));
  }

  private synchronized TrainerProvenance beginInvocation(int count) {
    if (count != INCREMENT_INVOCATION_COUNT) {
      setInvocationCount(count);
    }
    TrainerProvenance before = getProvenance();
    invocationCount++;
    return before;
  }

  /** Every model can copy itself with another provenance, but Tribuo has no public way to ask. */
  private static Model<Label> withProvenance(Model<Label> model, ModelProvenance provenance) {
    try {
      Method copy = Model.class.getDeclaredMethod("copy", String.class, ModelProvenance.class);
      copy.setAccessible(true);
      return ((Model<?>) copy.invoke(model, model.getName(), provenance)).castModel(Label.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot record the thinning in the model's provenance", e);
    }
  }

  @Override
  public synchronized int getInvocationCount() {
    return invocationCount;
  }

  /** Sets the inner trainer's count too, which decides its random numbers. */
  @Override
  public synchronized void setInvocationCount(int count) {
    innerTrainer.setInvocationCount(requireCount(count));
    invocationCount = count;
  }

  static int requireCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "The invocation count must not be negative, but is " + count);
    }
    return count;
  }

  @Override
  public TrainerProvenance getProvenance() {
    return new TrainerProvenanceImpl(this);
  }

  @Override
  public String toString() {
    return "ThinningTrainer(innerTrainer=" + innerTrainer + ",thinner=" + thinner + ")";
  }
}
