package dev.thinning.spark;

import dev.thinning.Thinner;
import dev.thinning.Thinners;
import java.util.Optional;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.classification.DecisionTreeClassificationModel;
import org.apache.spark.ml.classification.GBTClassificationModel;
import org.apache.spark.ml.classification.NaiveBayesModel;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Thins the training rows inside {@code fit}, and fits an inner estimator on those that are left.
 * The model drops no row. The thinner's promise holds only if the inner estimator is a k-NN
 * classifier on the same features, with a k that the thinner covers. Where it plainly is not,
 * {@code fit} logs a warning, and {@link ThinningModel#getSummary} states no guarantee.
 *
 * <p>A parameter grid may vary this estimator's Params, the inner estimator's, or the inner
 * estimator itself.
 */
public final class ThinningEstimator extends Estimator<ThinningModel>
    implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<Estimator<?>> estimator;
  private final Param<String> thinner;
  private final Param<String> featuresCol;
  private final Param<String> labelCol;
  private final Param<String> idCol;
  private final IntParam blockRows;
  private final IntParam taskRows;

  /** Makes an estimator that runs {@code exact(k=1)} on the columns "features" and "label". */
  public ThinningEstimator() {
    this(Identifiable.randomUID("thinning"));
  }

  /**
   * Like {@link #ThinningEstimator()}, with the uid that Spark gives when it copies or loads one.
   */
  public ThinningEstimator(String uid) {
    SparkVersion.requireForPipelines();
    this.uid = uid;
    estimator = new Param<>(uid, "estimator", "the estimator to fit on the kept rows");
    thinner = new Param<>(uid, "thinner", "a thinner's text form, such as exact(k=3)");
    featuresCol = new Param<>(uid, "featuresCol", "the column of vectors or arrays to measure");
    labelCol = new Param<>(uid, "labelCol", "the column of classes");
    idCol = new Param<>(uid, "idCol", "a column of unique ids that gives the row order");
    blockRows =
        new IntParam(uid, "blockRows", "the rows in a spatial block", ParamValidators.gt(0));
    taskRows =
        new IntParam(
            uid,
            "taskRows",
            "the most rows that a task takes from other blocks",
            ParamValidators.gt(0));
    setDefault(thinner, Thinners.exact(1).toString());
    setDefault(featuresCol, "features");
    setDefault(labelCol, "label");
  }

  /** Returns the reader that Spark loads a saved pipeline's stage with. */
  public static MLReader<ThinningEstimator> read() {
    return new StagePersistence.Reader<>(
        ThinningEstimator.class,
        (loaded, path, session) -> {
          PipelineStage[] inner = Pipeline.read().session(session).load(path).getStages();
          if (inner.length > 0) {
            loaded.setEstimator((Estimator<?>) inner[0]);
          }
        });
  }

  /** Loads an estimator that {@code save} wrote. */
  public static ThinningEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    ThinningEstimator plain = copy(ParamMap.empty());
    plain.clear(plain.estimator);
    return new StagePersistence.Writer(
        plain,
        StagePersistence.saverOf(
            isSet(estimator) ? inner() : new Pipeline().setStages(new PipelineStage[0])));
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns the Param of the estimator that is fitted on the kept rows. It has no default. */
  public Param<Estimator<?>> estimator() {
    return estimator;
  }

  /** Returns the Param of the thinner's text form. */
  public Param<String> thinner() {
    return thinner;
  }

  /** Returns the Param of the features column. */
  public Param<String> featuresCol() {
    return featuresCol;
  }

  /** Returns the Param of the label column. */
  public Param<String> labelCol() {
    return labelCol;
  }

  /** Returns the Param for {@link SparkOptions#withIdColumn}. */
  public Param<String> idCol() {
    return idCol;
  }

  /** Returns the Param for {@link SparkOptions#withBlockRows}. */
  public IntParam blockRows() {
    return blockRows;
  }

  /** Returns the Param for {@link SparkOptions#withTaskRows}. */
  public IntParam taskRows() {
    return taskRows;
  }

  /** Sets {@link #estimator}. */
  public ThinningEstimator setEstimator(Estimator<?> value) {
    return with(estimator, value);
  }

  /**
   * Sets {@link #thinner} to the text form of a thinner.
   *
   * @throws IllegalArgumentException if it holds queries or a metric of your own
   */
  public ThinningEstimator setThinner(Thinner value) {
    return setThinner(value.toString());
  }

  /**
   * Sets {@link #thinner}.
   *
   * @throws IllegalArgumentException if the text describes no thinner
   */
  public ThinningEstimator setThinner(String value) {
    return with(thinner, Thinners.parse(value).toString());
  }

  /** Sets {@link #featuresCol}. */
  public ThinningEstimator setFeaturesCol(String value) {
    return with(featuresCol, value);
  }

  /** Sets {@link #labelCol}. */
  public ThinningEstimator setLabelCol(String value) {
    return with(labelCol, value);
  }

  /** Sets {@link #idCol}. */
  public ThinningEstimator setIdCol(String value) {
    return with(idCol, value);
  }

  /** Sets {@link #blockRows}. */
  public ThinningEstimator setBlockRows(int value) {
    return with(blockRows, value);
  }

  /** Sets {@link #taskRows}. */
  public ThinningEstimator setTaskRows(int value) {
    return with(taskRows, value);
  }

  private <T> ThinningEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public ThinningModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Thinner method = Thinners.parse($(thinner));
    SparkResult result = SparkThinning.run(dataset, method, $(featuresCol), $(labelCol), options());
    String summary = new ModelSummary(method, $(featuresCol), $(labelCol), result).of($(estimator));
    return new ThinningModel(uid, fitInner(result.rows()), summary, result.size()).setParent(this);
  }

  private PipelineModel fitInner(Dataset<Row> kept) {
    boolean stillNeeded = false;
    try {
      PipelineModel model = inner().fit(kept);
      stillNeeded = mayReadItsRowsAgain(model.stages()[0]);
      return model;
    } finally {
      if (!stillNeeded) {
        Checkpoints.discard(kept);
      }
    }
  }

  /** A k-NN reads them to predict, and most of Spark's models do for their training summary. */
  private static boolean mayReadItsRowsAgain(Transformer model) {
    return !(model instanceof NaiveBayesModel
        || model instanceof DecisionTreeClassificationModel
        || model instanceof GBTClassificationModel);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    InputColumns columns =
        new InputColumns(
            schema, $(featuresCol), $(labelCol), options().idColumn(), Optional.empty());
    return inner().transformSchema(columns.schema());
  }

  @Override
  public ThinningEstimator copy(ParamMap extra) {
    ThinningEstimator copy = defaultCopy(extra);
    return copy.isSet(estimator) ? copy.setEstimator(copy.$(estimator).copy(extra)) : copy;
  }

  /** A pipeline of one stage is Spark's public way to save and load a stage of any class. */
  private Pipeline inner() {
    if (!isSet(estimator)) {
      throw new IllegalStateException("There is no inner estimator; call setEstimator");
    }
    return new Pipeline().setStages(new PipelineStage[] {$(estimator)});
  }

  private SparkOptions options() {
    return SparkOptions.of(this, idCol, blockRows, taskRows);
  }
}
