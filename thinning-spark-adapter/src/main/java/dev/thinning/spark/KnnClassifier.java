package dev.thinning.spark;

import dev.thinning.KnnModel;
import dev.thinning.Reducer;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Fits a k-nearest-neighbour classifier with any reducer, whose promise is about that very model.
 * The rows are reduced on the cluster, as by {@link SparkThinning}, and only the model reaches the
 * driver.
 *
 * <pre>{@code
 * KnnClassificationModel model = new KnnClassifier().setReducer("compress(keep=200)").fit(train);
 * }</pre>
 */
public final class KnnClassifier extends Estimator<KnnClassificationModel>
    implements KnnParams<KnnClassifier>, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> reducer;
  private final Param<String> labelCol;
  private final Param<String> weightCol;
  private final Param<String> idCol;
  private final IntParam blockRows;
  private final IntParam taskRows;

  /**
   * Makes an estimator that learns prototypes from "features" and "label", and chooses their
   * number.
   */
  public KnnClassifier() {
    this(Identifiable.randomUID("knn"));
  }

  /** Like {@link #KnnClassifier()}, with the uid that Spark gives when it copies or loads one. */
  public KnnClassifier(String uid) {
    SparkVersion.requireForPipelines();
    this.uid = uid;
    reducer = new Param<>(uid, "reducer", "a text form, such as exact(k=3) or compress(keep=2%)");
    labelCol = new Param<>(uid, "labelCol", "the column of classes");
    weightCol = new Param<>(uid, "weightCol", "for compress, the column of each row's weight");
    idCol = new Param<>(uid, "idCol", "a column of unique ids that gives the row order");
    blockRows = new IntParam(uid, "blockRows", "the rows in a block", ParamValidators.gt(0));
    taskRows =
        new IntParam(
            uid, "taskRows", "the most rows in a task, or in the model", ParamValidators.gt(0));
    OutputColumns.setDefaults(this);
    setDefault(reducer, "compress(nearBest=0.5%)");
    setDefault(labelCol, "label");
  }

  /** Returns the reader that Spark loads a saved pipeline's stage with. */
  public static MLReader<KnnClassifier> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads an estimator that {@code save} wrote. */
  public static KnnClassifier load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns the Param of the text form. */
  public Param<String> reducer() {
    return reducer;
  }

  /** Returns the Param of the label column. */
  public Param<String> labelCol() {
    return labelCol;
  }

  /** Returns the Param for {@link SparkOptions#withWeightColumn}. */
  public Param<String> weightCol() {
    return weightCol;
  }

  /** Returns the Param for {@link SparkOptions#withIdColumn}. */
  public Param<String> idCol() {
    return idCol;
  }

  /** Returns the Param for {@link SparkOptions#withBlockRows}. */
  public IntParam blockRows() {
    return blockRows;
  }

  /**
   * Returns the Param for {@link SparkOptions#withTaskRows}, which also limits the model's rows.
   */
  public IntParam taskRows() {
    return taskRows;
  }

  /**
   * Sets {@link #reducer}.
   *
   * @throws IllegalArgumentException if {@link Reducer#parse} refuses the text
   */
  public KnnClassifier setReducer(String value) {
    return with(reducer, Reducer.parse(value).toString());
  }

  /** Sets {@link #labelCol}. */
  public KnnClassifier setLabelCol(String value) {
    return with(labelCol, value);
  }

  /** Sets {@link #weightCol}. */
  public KnnClassifier setWeightCol(String value) {
    return with(weightCol, value);
  }

  /** Sets {@link #idCol}. */
  public KnnClassifier setIdCol(String value) {
    return with(idCol, value);
  }

  /** Sets {@link #blockRows}. */
  public KnnClassifier setBlockRows(int value) {
    return with(blockRows, value);
  }

  /** Sets {@link #taskRows}. */
  public KnnClassifier setTaskRows(int value) {
    return with(taskRows, value);
  }

  private <T> KnnClassifier with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public KnnClassificationModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    KnnModel model =
        ModelRun.fit(dataset, Reducer.parse($(reducer)), $(featuresCol()), $(labelCol), options());
    model
        .warnings()
        .forEach(
            warning ->
                LoggerFactory.getLogger(KnnClassifier.class)
                    .warn("{}: {}", model.method(), warning));
    StructField label = dataset.schema().apply($(labelCol));
    Option<Object> declared =
        label.dataType() instanceof NumericType
                && Attribute.fromStructField(label) instanceof NominalAttribute classes
            ? classes.getNumValues()
            : Option.empty();
    KnnClassificationModel fitted =
        new KnnClassificationModel(uid, model, declared.isEmpty() ? 0 : (Integer) declared.get());
    return copyValues(fitted.setParent(this), ParamMap.empty());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    InputColumns columns =
        new InputColumns(
            schema, $(featuresCol()), $(labelCol), options().idColumn(), options().weightColumn());
    return new OutputColumns(this, Metadata.empty(), Metadata.empty()).addTo(columns.schema());
  }

  @Override
  public KnnClassifier copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private SparkOptions options() {
    SparkOptions options = SparkOptions.of(this, idCol, blockRows, taskRows);
    return isSet(weightCol) && !$(weightCol).isEmpty()
        ? options.withWeightColumn($(weightCol))
        : options;
  }
}
