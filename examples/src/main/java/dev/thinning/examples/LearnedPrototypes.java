package dev.thinning.examples;

import dev.thinning.Compression;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.smile.SmileThinning;
import dev.thinning.tribuo.ThinningTrainer;
import java.io.IOException;
import java.nio.file.Path;
import org.tribuo.MutableDataset;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.common.nearest.KNNModel.Backend;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.data.csv.CSVLoader;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.math.neighbour.NeighboursQueryFactoryType;

/** Learns a few prototypes from data with many features, directly and in Smile and Tribuo. */
public final class LearnedPrototypes {
  private LearnedPrototypes() {}

  /** Takes a CSV file whose label is last. */
  public static void main(String[] args) throws IOException {
    Table table = new TableReader().read(Path.of(args[0]));
    ReferenceSet data = table.toReferenceSet();

    Compression result = Compressor.to(Goal.nearBest(0.005)).compress(data); // or Goal.share(0.02)
    ReferenceSet prototypes = result.prototypes();
    System.out.println(prototypes.size() + " prototypes stand for " + data.size() + " rows");

    double[] query = data.features(0);
    KnnModel model = result.toModel();
    double[] probabilities = model.probabilities(query);
    boolean stranger = model.novelty(query) > 0.95;
    KnnModel relearned = model.without("9").update(data);
    System.out.println(
        "The first row is %s, with %d probabilities, and %d classes are back"
            .formatted(
                stranger ? "strange" : "familiar",
                probabilities.length,
                relearned.classes().size()));

    var knn =
        new KNNTrainer<>(
            1,
            new L2Distance(),
            1,
            new VotingCombiner(),
            Backend.THREADPOOL,
            NeighboursQueryFactoryType.BRUTE_FORCE);
    var smile = SmileThinning.knn(Compressor.to(Goal.share(0.02)));
    var tribuo = new ThinningTrainer(knn, Compressor.to(Goal.share(0.02)));

    int first = smile.fit(table.features(), table.labels()).predict(table.rows().get(0));
    System.out.println("Smile calls the first row " + table.classes().get(first));

    var loader = new CSVLoader<>(new LabelFactory());
    var rows =
        new MutableDataset<>(
            loader.loadDataSource(Path.of(args[0]), table.labelName().orElseThrow()));
    double accuracy = new LabelEvaluator().evaluate(tribuo.train(rows), rows).accuracy();
    System.out.println("Tribuo's accuracy on the training rows: " + accuracy);
  }
}
