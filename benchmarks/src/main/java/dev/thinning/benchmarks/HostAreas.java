package dev.thinning.benchmarks;

import dev.thinning.Reducer;
import dev.thinning.tribuo.KnnModelTrainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.tribuo.Example;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.evaluation.CrossValidation;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.io.Read;
import smile.math.MathEx;

/**
 * Prints the area under the ROC curve of prototypes, by Smile's and then by Tribuo's own
 * cross-validation.
 */
final class HostAreas {
  private HostAreas() {}

  /**
   * Takes a CSV file with no quotes whose last column is "label", a text form, and the number of
   * folds.
   */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    Reducer reducer = Reducer.parse(args[1]);
    int folds = Integer.parseInt(args[2]);
    System.out.println(inSmile(file, reducer, folds) + " " + inTribuo(file, reducer, folds));
  }

  private static double inSmile(Path file, Reducer reducer, int folds) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().build();
    DataFrame data = Read.csv(file, format).factorize("label");
    var trainer =
        new dev.thinning.smile.KnnModelTrainer(reducer).withScaling("standard").withFilledGaps();
    MathEx.setSeed(1);
    return smile.validation.CrossValidation.classification(
            folds, Formula.lhs("label"), data, trainer::fit)
        .avg
        .auc;
  }

  private static double inTribuo(Path file, Reducer reducer, int folds) throws IOException {
    List<String[]> lines =
        Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    LabelFactory factory = new LabelFactory();
    var data =
        new MutableDataset<>(
            lines.stream().skip(1).map(cells -> example(lines.get(0), cells)).toList(),
            new SimpleDataSourceProvenance("rows", factory),
            factory);
    return new CrossValidation<>(
            new KnnModelTrainer(reducer).withScaling("standard"),
            data,
            new LabelEvaluator(),
            folds,
            1)
        .evaluate().stream()
            .mapToDouble(fold -> fold.getA().averageAUCROC(false))
            .average()
            .orElseThrow();
  }

  /** As Tribuo's own loaders do, this names a category's feature after it, and gives a gap none. */
  private static Example<Label> example(String[] names, String[] cells) {
    ArrayExample<Label> example = new ArrayExample<>(new Label(cells[cells.length - 1]));
    for (int i = 0; i < cells.length - 1; i++) {
      if (cells[i].matches("\\d+")) {
        example.add(names[i], Double.parseDouble(cells[i]));
      } else if (!cells[i].isEmpty()) {
        example.add(names[i] + "@" + cells[i], 1);
      }
    }
    return example;
  }
}
