package dev.thinning.examples;

import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.Thinning;
import java.io.IOException;

/** Thins arrays, with no machine-learning library. */
public final class PlainArrays {
  private PlainArrays() {}

  /** Takes the file. */
  public static void main(String[] args) throws IOException {
    CsvData data = new CsvData(args[0]);
    double[][] x = data.x();
    int[] y = data.y();

    Thinning result = Thinners.exact(3).thin(ReferenceSet.of(x, y)); // double[][], int[]
    int[] rows = result.rows(); // ascending, unique

    System.out.println(result);
    System.out.println("The first kept row is " + rows[0]);
  }
}
