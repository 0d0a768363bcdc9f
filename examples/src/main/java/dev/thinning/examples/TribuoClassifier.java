package dev.thinning.examples;

import dev.thinning.Reducer;
import dev.thinning.tribuo.KnnModelTrainer;
import java.io.IOException;
import java.nio.file.Path;
import org.tribuo.MutableDataset;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.data.csv.CSVLoader;
import org.tribuo.evaluation.TrainTestSplitter;

/** Trains and scores prototypes in Tribuo, and exports them. */
public final class TribuoClassifier {
  private TribuoClassifier() {}

  /** Takes the file, its label column, and where to write ONNX. */
  public static void main(String[] args) throws IOException {
    var source = new CSVLoader<>(new LabelFactory()).loadDataSource(Path.of(args[0]), args[1]);
    var split = new TrainTestSplitter<>(source, 0.8, 1);
    var train = new MutableDataset<>(split.getTrain());
    var test = new MutableDataset<>(split.getTest());
    Path file = Path.of(args[2]);

    var trainer = new KnnModelTrainer(Reducer.parse("compress(keep=2%)")).withScaling("standard");
    var model = trainer.train(train);
    double auc = new LabelEvaluator().evaluate(model, test).averageAUCROC(true);
    model.saveONNXModel("com.example", 1, file);

    System.out.println("AUC: " + auc);
  }
}
