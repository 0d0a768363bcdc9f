package dev.thinning.examples;

import dev.thinning.KnnModel;
import dev.thinning.Thinners;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;

/** The tutorial's program: scales, thins, and predicts the species of a new penguin. */
public final class Penguins {
  private Penguins() {}

  /** Takes the file. */
  public static void main(String[] args) throws IOException {
    Table table = new TableReader().read(Path.of(args[0]));
    Scaler scaler = Scaler.fit(Scaler.Kind.STANDARD, table.rows());
    KnnModel model = Thinners.exact(1).fit(table.toReferenceSet(scaler));

    int species = model.predict(new double[] {50.1, 18.9, 197, 3800});
    System.out.println(model.classes().get(species) + ", from " + model.size() + " rows");
  }
}
