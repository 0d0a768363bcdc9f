package dev.thinning.examples;

import dev.thinning.OnlineThinner;
import dev.thinning.Thinners;
import dev.thinning.constructions.ConvexHull;
import dev.thinning.constructions.HullDistance;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Thins a stream of rows, and asks about the classes' convex hulls. */
public final class OnlineAndGeometry {
  private OnlineAndGeometry() {}

  /** Takes a file with two classes or more. */
  public static void main(String[] args) throws IOException {
    Table table = new TableReader().read(Path.of(args[0]));
    double[][] x = table.features();
    int[] y = table.labels();
    int last = x.length - 1;

    OnlineThinner online = Thinners.online(1);
    online.addAll(Arrays.copyOf(x, last), Arrays.copyOf(y, last));
    OnlineThinner.Change change = online.add(x[last], y[last]); // entered() and left()
    System.out.println("Kept " + online.rows().length + " rows; the last step " + change);

    double[][] first = ofClass(0, x, y);
    double[][] second = ofClass(1, x, y);
    double[] query = x[last];

    ConvexHull hull = ConvexHull.of(first);
    boolean familiar = hull.contains(query);
    double gap = HullDistance.between(first, second).distance();
    System.out.println("The last row is in the first hull: " + familiar + "; the gap is " + gap);
  }

  private static double[][] ofClass(int label, double[][] x, int[] y) {
    return IntStream.range(0, y.length)
        .filter(row -> y[row] == label)
        .mapToObj(row -> x[row])
        .toArray(double[][]::new);
  }
}
