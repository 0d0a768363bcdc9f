package dev.thinning.benchmarks;

import dev.thinning.Goal;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinner;
import dev.thinning.Thinners;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Times {@code approx} beside one 5-NN search around every row, which is all that {@code enn(5)}
 * does. Takes CSV files. Times are medians in a warm JVM.
 */
public final class ApproxCost {
  private static final Thinner SEARCH = Thinners.enn(5);
  private static final Thinner APPROX = Thinners.approx(1, Goal.share(0.05));

  private ApproxCost() {}

  /** Prints a table. */
  public static void main(String[] args) throws IOException {
    System.out.println("| Data | FCNN keeps | 5-NN search | `approx` | Ratio |");
    for (String file : args) {
      ReferenceSet data =
          new Split(new TableReader().read(Path.of(file)), Split.COUNT - 1).training();
      double approx = seconds(APPROX, data, 5);
      double search = seconds(SEARCH, data, 15);
      System.out.printf(
          "| %s | %,d | %.3f s | %.2f s | %.0f |%n",
          Path.of(file).getFileName().toString().replace(".csv", ""),
          Thinners.fcnn(1).thin(data).size(),
          search,
          approx,
          approx / search);
    }
  }

  private static double seconds(Thinner thinner, ReferenceSet data, int runs) {
    return IntStream.range(0, runs)
        .mapToDouble(run -> thinner.thin(data).elapsed().toNanos() / 1e9)
        .sorted()
        .toArray()[runs / 2];
  }
}
