package dev.thinning.spark;

import java.util.Objects;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The model that a {@link ThinningEstimator}'s inner estimator made, with a record of the thinning.
 * It transforms every row, exactly as the inner model does.
 */
public final class ThinningModel extends Model<ThinningModel> implements MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> summary;
  private final LongParam keptRows;

  /** Is null only while Spark loads or copies the model. */
  private @Nullable PipelineModel inner;

  /** Makes an empty model. It is for Spark's reader alone. */
  public ThinningModel(String uid) {
    SparkVersion.requireForPipelines();
    this.uid = uid;
    summary = new Param<>(uid, "summary", "what the thinner kept and promised");
    keptRows = new LongParam(uid, "keptRows", "the rows that the inner model was fitted on");
  }

  ThinningModel(String uid, PipelineModel inner, String text, long size) {
    this(uid);
    this.inner = inner;
    set(summary, text);
    set(keptRows, size);
  }

  /** Returns the reader that Spark loads a saved pipeline's stage with. */
  public static MLReader<ThinningModel> read() {
    return new StagePersistence.Reader<>(
        ThinningModel.class,
        (loaded, path, session) -> {
          loaded.inner = PipelineModel.read().session(session).load(path);
          loaded.set(loaded.summary, ModelSummary.ofSaved(loaded.getSummary()));
        });
  }

  /** Loads a model that {@code save} wrote. */
  public static ThinningModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return new StagePersistence.Writer(this, StagePersistence.saverOf(pipeline()));
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns the Param that holds {@link #getSummary}. */
  public Param<String> summary() {
    return summary;
  }

  /** Returns the Param that holds {@link #getKeptRows}. */
  public LongParam keptRows() {
    return keptRows;
  }

  /**
   * Returns, in words, the thinner, how many rows it kept, and any fallback. It then gives the
   * guarantee with what that asks of the inner model, or the reason why the model has none.
   */
  public String getSummary() {
    return $(summary);
  }

  /** Returns the number of rows that the inner model was fitted on. */
  public long getKeptRows() {
    return (Long) $(keptRows);
  }

  /** Returns the inner estimator's model. */
  public Transformer innerModel() {
    return pipeline().stages()[0];
  }

  private PipelineModel pipeline() {
    return Objects.requireNonNull(inner, "The model was neither fitted nor loaded");
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return innerModel().transform(dataset);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return innerModel().transformSchema(schema);
  }

  @Override
  public ThinningModel copy(ParamMap extra) {
    ThinningModel copy = defaultCopy(extra);
    copy.inner = pipeline().copy(extra);
    return copy.setParent(parent());
  }
}
