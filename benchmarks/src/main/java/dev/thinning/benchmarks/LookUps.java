package dev.thinning.benchmarks;

import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Times a saved model on queries that are raw doubles, and writes its labels as raw integers. It
 * takes the three files, and then the way to ask: once, single, batch, or loop for a plain loop.
 */
public final class LookUps {
  private static final long WARM_UP_NANOS = 2_000_000_000L;
  private static final int RUNS = 5;

  /** By then a model has built its decision map. */
  private static final int CALLS_TO_SET_UP = 200;

  private LookUps() {}

  /** Prints the nanoseconds to load and answer at first, and the least for a query after. */
  public static void main(String[] args) throws IOException {
    ByteBuffer raw = ByteBuffer.wrap(Files.readAllBytes(Path.of(args[1])));
    DoubleBuffer values = raw.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    long start = System.nanoTime();
    KnnModel model = KnnModel.load(Path.of(args[0]));
    double[] first = new double[model.dimension()];
    values.get(0, first);
    int[] labels = new int[values.remaining() / first.length];
    boolean once = args[3].equals("once");
    for (int call = 0; call < (once ? 1 : CALLS_TO_SET_UP); call++) {
      labels[0] = model.predict(first);
    }
    System.out.println(System.nanoTime() - start);
    if (once) {
      return;
    }
    double[][] queries = new double[labels.length][first.length];
    for (double[] query : queries) {
      values.get(query);
    }
    Runnable pass =
        switch (args[3]) {
          case "batch" ->
              () -> System.arraycopy(model.predict(queries), 0, labels, 0, labels.length);
          case "loop" -> oneByOne(plainLoop(model), queries, labels);
          default -> oneByOne(model::predict, queries, labels);
        };
    System.out.println((double) leastNanos(pass) / queries.length);
    ByteBuffer answers = ByteBuffer.allocate(Integer.BYTES * labels.length);
    answers.order(ByteOrder.nativeOrder()).asIntBuffer().put(labels);
    Files.write(Path.of(args[2]), answers.array());
  }

  private static Runnable oneByOne(
      ToIntFunction<double[]> classifier, double[][] queries, int[] labels) {
    return () -> {
      for (int i = 0; i < queries.length; i++) {
        labels[i] = classifier.applyAsInt(queries[i]);
      }
    };
  }

  private static ToIntFunction<double[]> plainLoop(KnnModel model) {
    ReferenceSet data = model.rows();
    double[][] rows =
        IntStream.range(0, data.size()).mapToObj(data::features).toArray(double[][]::new);
    return query -> {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int row = 0; row < rows.length; row++) {
        double sum = 0;
        for (int axis = 0; axis < query.length; axis++) {
          double offset = rows[row][axis] - query[axis];
          sum += offset * offset;
        }
        if (sum < least) {
          least = sum;
          nearest = row;
        }
      }
      return data.label(nearest);
    };
  }

  private static long leastNanos(Runnable pass) {
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      pass.run();
    }
    long least = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      pass.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }
}
