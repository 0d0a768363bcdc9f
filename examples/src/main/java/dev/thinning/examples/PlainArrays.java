package dev.thinning.examples;

import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.Thinning;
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

    Thinning result = Thinners.exact(3).thin(ReferenceSet.of(x, y)); // double[][], int[]
    int[] rows = result.rows(); // ascending, unique

    System.out.println(result);
    System.out.println("The first kept row is " + rows[0]);
  }
}
