package dev.thinning.spark;

import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KnnModel} as a transformer, which broadcasts it and adds its answers to every row.
 *
 * <p>A prediction is the class itself if all classes are numbers. Otherwise it is the class's place
 * among {@link KnnModel#classes}, which {@code IndexToString} undoes. The probabilities are in that
 * order too, unless the classes are whole numbers from 0 to 65,535: then each is the index of its
 * own, as in Spark's classifiers.
 *
 * <p>If a dataset lacks the features column, a model that knows its columns reads those by name.
 */
public final class KnnClassificationModel extends Model<KnnClassificationModel>
    implements KnnParams<KnnClassificationModel>, MLWritable {
  private static final long serialVersionUID = 1L;
  private static final String FILE = "model.safetensors";

  /** A model that has been sent to the executors of some application. */
  private record Sent(SparkContext context, Broadcast<Scorer> scorer) {}

  private final String uid;
  private final IntParam declaredClasses;

  /** Is null only while Spark loads or copies the model. */
  private @Nullable Scorer scorer;

  private transient @Nullable Sent sent;

  /** Makes an empty model. It is for Spark's reader alone. */
  public KnnClassificationModel(String uid) {
    SparkVersion.requireForPipelines();
    this.uid = uid;
    declaredClasses =
        new IntParam(uid, "declaredClasses", "the classes in the label column's metadata");
    OutputColumns.setDefaults(this);
    setDefault(declaredClasses, 0);
  }

  KnnClassificationModel(String uid, KnnModel model, int classes) {
    this(uid);
    set(declaredClasses, classes);
    hold(model);
  }

  private void hold(KnnModel model) {
    scorer = new Scorer(model, (Integer) $(declaredClasses));
  }

  /** Wraps a model from anywhere. */
  public static KnnClassificationModel of(KnnModel model) {
    return new KnnClassificationModel(Identifiable.randomUID("knn"), model, 0);
  }

  /** Returns the reader that Spark loads a saved pipeline's stage with. */
  public static MLReader<KnnClassificationModel> read() {
    MLReader<KnnClassificationModel> ofFolders =
        new StagePersistence.Reader<>(
            KnnClassificationModel.class,
            (loaded, path, session) -> loaded.hold(readFile(new Path(path, FILE), session)));
    return new MLReader<>() {
      @Override
      public KnnClassificationModel load(String path) {
        return isFile(new Path(path), sparkSession())
            ? of(readFile(new Path(path), sparkSession()))
            : ofFolders.session(sparkSession()).load(path);
      }
    };
  }

  /** Loads the folder that {@code save} wrote, or a model's file from anywhere. */
  public static KnnClassificationModel load(String path) {
    return read().load(path);
  }

  private static FileSystem filesOf(Path path, SparkSession session) throws IOException {
    return path.getFileSystem(session.sessionState().newHadoopConf());
  }

  private static boolean isFile(Path path, SparkSession session) {
    try {
      return filesOf(path, session).getFileStatus(path).isFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static KnnModel readFile(Path file, SparkSession session) {
    try (InputStream in = filesOf(file, session).open(file)) {
      return KnnModel.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public MLWriter write() {
    return new StagePersistence.Writer(
        this,
        (path, session) -> {
          Path file = new Path(path, FILE);
          try (OutputStream out = filesOf(file, session).create(file)) {
            knnModel().save(out);
          }
        });
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns the Param that saves how many classes a {@code StringIndexer} had declared, or 0. */
  public IntParam declaredClasses() {
    return declaredClasses;
  }

  /**
   * Returns the classifier itself, with its promise. It can be saved and served with the core
   * alone.
   */
  public KnnModel knnModel() {
    return scorer().model();
  }

  private Scorer scorer() {
    return Objects.requireNonNull(scorer, "The model was neither fitted nor loaded");
  }

  private OutputColumns outputs() {
    return new OutputColumns(
        this, scorer().numbers().aboutPredictions(), scorer().numbers().aboutProbabilities());
  }

  private Column queries(StructType schema) {
    List<String> names = Internals.columnsOf(knnModel());
    return names.isEmpty() || schema.getFieldIndex($(featuresCol())).isDefined()
        ? InputColumns.requireFeatures(schema, $(featuresCol()))
        : struct(
            names.stream().map(name -> InputColumns.require(schema, name)).toArray(Column[]::new));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    queries(schema);
    if (outputs().need("novelty") && !knnModel().hasNovelty()) {
      throw new IllegalArgumentException(
          "A model of kept rows has no novelty, so leave noveltyCol empty");
    }
    return outputs().addTo(schema);
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Broadcast<Scorer> shared = sendTo(dataset.sparkSession().sparkContext());
    boolean inFull = outputs().need("probability") || outputs().need("novelty");
    UDF1<@Nullable Object, Row> answer = query -> shared.value().answer(query, inFull);
    return outputs()
        .addTo(dataset, udf(answer, OutputColumns.ANSWER).apply(queries(dataset.schema())));
  }

  private synchronized Broadcast<Scorer> sendTo(SparkContext context) {
    if (sent == null || !sent.context.equals(context)) {
      sent = new Sent(context, JavaSparkContext.fromSparkContext(context).broadcast(scorer()));
    }
    return sent.scorer;
  }

  @Override
  public KnnClassificationModel copy(ParamMap extra) {
    KnnClassificationModel copy = defaultCopy(extra);
    copy.scorer = scorer;
    return copy.setParent(parent());
  }

  @Override
  public String toString() {
    return "KnnClassificationModel: uid=" + uid + (scorer == null ? "" : "\n" + knnModel());
  }
}
