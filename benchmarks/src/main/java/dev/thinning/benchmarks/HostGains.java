package dev.thinning.benchmarks;

import dev.thinning.Reducer;
import dev.thinning.Thinner;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.smile.SmileThinning;
import dev.thinning.tribuo.KnnModelTrainer;
import dev.thinning.tribuo.ThinningTrainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.common.nearest.KNNModel;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.math.neighbour.NeighboursQueryFactoryType;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import smile.classification.Classifier;

/**
 * Times one prediction of our classifier in each host, beside the host's own k-NN on the same kept
 * rows.
 */
final class HostGains {
  private static final int QUERIES = 20_000;
  private static final int RUNS = 7;

  /** Tribuo's own k-NN is timed on fewer. */
  private static final int FEW_QUERIES = 1000;

  private final double[][] x;
  private final int[] y;
  private final double[][] queries = new double[QUERIES][];

  private HostGains(Table data) {
    x = data.features();
    y = data.labels();
    Random random = new Random(1);
    Arrays.setAll(
        queries,
        i ->
            Arrays.stream(x[random.nextInt(x.length)])
                .map(v -> v + random.nextGaussian() / 2)
                .toArray());
  }

  /** Takes a CSV file whose label is last. */
  public static void main(String[] args) throws IOException {
    HostGains gains = new HostGains(new TableReader().read(Path.of(args[0])));
    System.out.println("| Prediction | k | The host's k-NN | Ours | Ratio | Agree |");
    System.out.println("| --- ".repeat(6) + "|");
    for (int k : new int[] {1, 5}) {
      Thinner exact = (Thinner) Reducer.parse("exact(k=" + k + ")");
      gains.inTribuo(exact);
      gains.inSmile(exact);
    }
  }

  private void inTribuo(Thinner exact) {
    LabelFactory factory = new LabelFactory();
    var data =
        new MutableDataset<>(
            IntStream.range(0, x.length).mapToObj(i -> example(x[i], y[i])).toList(),
            new SimpleDataSourceProvenance("rows", factory),
            factory);
    List<Example<Label>> asked = Stream.of(queries).map(query -> example(query, 0)).toList();
    IntUnaryOperator[] theirs =
        Stream.of(NeighboursQueryFactoryType.values())
            .map(
                search ->
                    new KNNTrainer<>(
                        exact.k(),
                        new L2Distance(),
                        1,
                        new VotingCombiner(),
                        KNNModel.Backend.THREADPOOL,
                        search))
            .map(knn -> answers(new ThinningTrainer(knn, exact).train(data), asked))
            .toArray(IntUnaryOperator[]::new);
    report(
        "Tribuo",
        exact.k(),
        FEW_QUERIES,
        answers(new KnnModelTrainer(exact).train(data), asked),
        theirs);
  }

  private static Example<Label> example(double[] row, int label) {
    String[] names = IntStream.range(0, row.length).mapToObj(i -> "f" + i).toArray(String[]::new);
    return new ArrayExample<>(new Label("class " + label), names, row);
  }

  private static IntUnaryOperator answers(Model<Label> model, List<Example<Label>> asked) {
    return i -> model.predict(asked.get(i)).getOutput().getLabel().hashCode();
  }

  private void inSmile(Thinner exact) {
    Classifier<double[]> ours = new dev.thinning.smile.KnnModelTrainer(exact).fit(x, y);
    Classifier<double[]> tree = SmileThinning.knn(exact).fit(x, y);
    double[] posteriori = new double[ours.numClasses()];
    report(
        "Smile", exact.k(), QUERIES, i -> ours.predict(queries[i]), i -> tree.predict(queries[i]));
    report(
        "Smile, with probabilities",
        exact.k(),
        QUERIES,
        i -> ours.predict(queries[i], posteriori),
        i -> tree.predict(queries[i], posteriori));
  }

  /** Takes how many queries the host's own models get, of which the fastest counts. */
  private static void report(
      String name, int k, int count, IntUnaryOperator ours, IntUnaryOperator... theirs) {
    double own = microseconds(ours, QUERIES);
    double best =
        Stream.of(theirs).mapToDouble(model -> microseconds(model, count)).min().orElseThrow();
    boolean agree =
        IntStream.range(0, count).allMatch(i -> ours.applyAsInt(i) == theirs[0].applyAsInt(i));
    System.out.printf(
        "| %s | %d | %,.2f µs | %.2f µs | %,.1f | %s |%n",
        name, k, best, own, best / own, agree ? "yes" : "NO");
  }

  private static double microseconds(IntUnaryOperator model, int count) {
    double[] times = new double[RUNS];
    int[] answers = new int[count];
    for (int run = -RUNS; run < RUNS; run++) {
      long start = System.nanoTime();
      Arrays.setAll(answers, model);
      times[Math.max(0, run)] = (System.nanoTime() - start) / 1e3 / count;
    }
    Arrays.sort(times);
    return times[RUNS / 2];
  }
}
