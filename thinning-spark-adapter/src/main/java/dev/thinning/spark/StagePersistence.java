package dev.thinning.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;

/** The saved form of a stage: Spark's own metadata, and what the stage holds in "inner". */
final class StagePersistence {
  private StagePersistence() {}

  private static String innerPath(String path) {
    return new Path(path, "inner").toString();
  }

  /** Loads what is inside a stage from a path, and hands it over. */
  interface InnerLoader<T> {
    void load(T stage, String path, SparkSession session);
  }

  /** Saves what is inside a stage at a path. */
  interface InnerSaver {
    void save(String path, SparkSession session) throws IOException;
  }

  /** Fails before anything is overwritten, if the pipeline cannot be saved. */
  static InnerSaver saverOf(MLWritable pipeline) {
    MLWriter writer = pipeline.write();
    return (path, session) -> writer.session(session).save(path);
  }

  static final class Writer extends MLWriter {
    private final Params stage;
    private final InnerSaver inner;

    Writer(Params stage, InnerSaver inner) {
      this.stage = stage;
      this.inner = inner;
    }

    @Override
    public void saveImpl(String path) {
      try {
        new DefaultParamsWriter(stage).session(sparkSession()).save(path);
        inner.save(innerPath(path), sparkSession());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static final class Reader<T> extends MLReader<T> {
    private final Class<T> type;
    private final InnerLoader<T> inner;

    Reader(Class<T> type, InnerLoader<T> inner) {
      SparkVersion.requireForPipelines();
      this.type = type;
      this.inner = inner;
    }

    @Override
    public T load(String path) {
      Object stage = new DefaultParamsReader<>().session(sparkSession()).load(path);
      if (!type.isInstance(stage)) {
        throw new IllegalArgumentException(
            path
                + " holds a "
                + stage.getClass().getSimpleName()
                + ", not a "
                + type.getSimpleName());
      }
      inner.load(type.cast(stage), innerPath(path), sparkSession());
      return type.cast(stage);
    }
  }
}
