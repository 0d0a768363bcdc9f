package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.thinning.model.Transform;
import dev.thinning.testing.Sample;
import dev.thinning.testing.Shape;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One prediction allocates nothing, and threads never share its scratch space. */
class SinglePredictionTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final List<Metric> METRICS =
      List.of(Metric.EUCLIDEAN, Metric.MANHATTAN, Metric.COSINE, Metric.HAVERSINE);

  @Test
  void noMetricVoteOrWidthAllocates() {
    Random random = new Random(1);
    for (Metric metric : METRICS) {
      for (int width : metric == Metric.HAVERSINE ? new int[] {2} : new int[] {2, 4, 6, 50}) {
        Sample data = Shape.UNIFORM.draw(random, 200, width);
        double[][] queries = Shape.UNIFORM.draw(random, 200, width).x();
        for (int k : new int[] {1, 5, 20}) {
          for (Weights weights : Weights.values()) {
            assertAllocatesNothing(
                ReferenceClassifier.of(data.toSet(), k, metric, weights)::predict, queries);
          }
        }
      }
    }
  }

  @Test
  void tiesAScalerAndAProjectionAllocateNothing() {
    Random random = new Random(1);
    for (Shape shape : List.of(Shape.GRID, Shape.DECIMALS)) {
      Sample data = shape.draw(random, 300, 3);
      Transform scaler = Transform.fit(Transform.Scaling.STANDARD, List.of(data.x()));
      for (ReferenceSet rows : List.of(data.toSet(), data.toSet().transformedBy(scaler))) {
        assertAllocatesNothing(
            KnnModel.of(rows, 3, Metric.EUCLIDEAN, Weights.DISTANCE)::predict, data.x());
      }
    }
    Sample wide = Shape.UNIFORM.draw(random, 300, 12);
    KnnModel projected =
        Compressor.to(Goal.rows(20)).withProjection(3).withTrial(false).fit(wide.toSet());
    assertAllocatesNothing(projected::predict, wide.x());
  }

  /** Any pass may show it: the first builds things, and the Vector API allocates until compiled. */
  private static void assertAllocatesNothing(
      ToIntFunction<double[]> classifier, double[][] queries) {
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < 1000 && least > 0; pass++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (double[] query : queries) {
        classifier.applyAsInt(query);
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void manyThreadsGetOneThreadsAnswersWhileTheMapIsBuilt() throws Exception {
    Random random = new Random(1);
    ExecutorService threads = Executors.newFixedThreadPool(100);
    try {
      for (int width : new int[] {3, 50}) {
        Sample data = Shape.UNIFORM.draw(random, 1000, width);
        double[][] queries = Shape.UNIFORM.draw(random, 400, width).x();
        KnnModel model = KnnModel.of(data.toSet(), 5, Metric.EUCLIDEAN, Weights.DISTANCE);
        int[] expected = model.withDecisionMap(0).predict(queries);
        Callable<int[]> pass = () -> Arrays.stream(queries).mapToInt(model::predict).toArray();
        for (Future<int[]> answers :
            threads.invokeAll(Stream.generate(() -> pass).limit(100).toList())) {
          assertThat(answers.get()).isEqualTo(expected);
        }
      }
    } finally {
      threads.shutdown();
    }
  }
}
