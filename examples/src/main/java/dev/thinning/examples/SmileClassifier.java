package dev.thinning.examples;

import dev.thinning.Reducer;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.smile.KnnModelTrainer;
import java.io.IOException;
import java.nio.file.Path;
import smile.validation.CrossValidation;

/** Cross-validates prototypes in Smile, and saves a model that needs no Smile. */
public final class SmileClassifier {
  private SmileClassifier() {}

  /** Takes the file, and where to save the model. */
  public static void main(String[] args) throws IOException {
    Table data = new TableReader().read(Path.of(args[0]));
    double[][] x = data.features();
    int[] y = data.labels();
    Path file = Path.of(args[1]);

    var trainer = new KnnModelTrainer(Reducer.parse("compress(keep=2%)")).withScaling("standard");
    var scores = CrossValidation.classification(5, x, y, trainer);
    trainer.fit(x, y).knnModel().save(file);

    System.out.println("Accuracy: " + scores.avg.accuracy);
  }
}
