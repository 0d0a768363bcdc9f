package dev.thinning.examples;

import dev.thinning.Comparison;
import dev.thinning.Compressor;
import dev.thinning.Goal;
import dev.thinning.KnnModel;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Fits a model and saves it, serves it from its file, and compares it with others. */
public final class SavedModel {
  private SavedModel() {}

  /** Takes the penguins' file, and a name for the model's. */
  public static void main(String[] args) throws IOException {
    Path input = Path.of(args[0]);
    Path file = Path.of(args[1]);

    Table table = new TableReader().oneHot().fillMissing().read(input);
    ReferenceSet data = table.toReferenceSet(Scaler.fit(Scaler.Kind.STANDARD, table.rows()));
    Thinners.exact(3).fit(data).save(file);

    KnnModel model = KnnModel.load(file);
    Map<String, Object> penguin =
        Map.of(
            "bill_length_mm",
            50.1,
            "bill_depth_mm",
            18.9,
            "flipper_length_mm",
            197,
            "body_mass_g",
            "NA");
    String species = model.className(model.predict(penguin));
    double[] shares = model.probabilities(model.encode(penguin));
    System.out.println(species + " " + Arrays.toString(shares));

    List<Reducer> methods =
        List.of(
            Thinners.exact(1),
            Compressor.to(Goal.rows(6)),
            Thinners.enn(3).then(Compressor.to(Goal.rows(6))));
    System.out.println(Comparison.of(data, methods));
    System.out.println(model.check(data));
  }
}
