package dev.thinning.examples;

import dev.thinning.Goal;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Thins data with many features, where a few changed predictions buy a far smaller set. */
public final class SizeAndTolerance {
  private SizeAndTolerance() {}

  /** Takes a CSV file. Its last third stands in for real traffic. */
  public static void main(String[] args) throws IOException {
    Table file = new TableReader().read(Path.of(args[0]));
    double[][] x = file.features();
    int cut = 2 * x.length / 3;
    ReferenceSet data = ReferenceSet.of(x, file.labels()).subset(IntStream.range(0, cut).toArray());
    double[][] traffic = Arrays.copyOfRange(x, cut, x.length);

    Thinner sized = Thinners.approx(3, Goal.share(0.1).withMinPerClass(5));
    Thinner bounded = Thinners.approx(3, Goal.tolerance(0.02)).withQueries(traffic);
    Thinner cleaned = Thinners.enn(3).then(Thinners.fcnn(1)).withMetric(Metric.COSINE);

    for (Thinner thinner : List.of(sized, bounded, cleaned)) {
      System.out.println(thinner.thin(data));
    }
  }
}
