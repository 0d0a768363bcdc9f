package dev.thinning.examples;

import dev.thinning.KnnModel;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;

/** Thins arrays, with no machine-learning library. */
public final class PlainArrays {
  private PlainArrays() {}

  /** Takes the file. */
  public static void main(String[] args) throws IOException {
    Table data = new TableReader().read(Path.of(args[0]));
    double[][] x = data.features();
    int[] y = data.labels();
    double[][] queries = {x[0], x[1]};

    KnnModel model = Thinners.exact(3).fit(ReferenceSet.of(x, y)); // double[][], int[]
    int[] labels = model.predict(queries);

    System.out.println("It kept " + model.size() + " of " + x.length + " rows");
    System.out.println("The first row is of class " + data.classes().get(labels[0]));
  }
}
