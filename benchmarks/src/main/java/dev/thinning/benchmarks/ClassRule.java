package dev.thinning.benchmarks;

import dev.thinning.ApproxThinner;
import dev.thinning.Goal;
import dev.thinning.Thinners;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;

/** Compares a tolerance's size with and without the rule for classes. Takes CSV files. */
public final class ClassRule {
  private static final Goal GOAL = Goal.tolerance(0.05);
  private static final int SPLITS = 3;

  private ClassRule() {}

  /** Prints a table. */
  public static void main(String[] args) throws IOException {
    System.out.println("| Data | Promise | Rows without the rule | With it | Ratio | Changed |");
    System.out.println("| --- ".repeat(6) + "|");
    for (String file : args) {
      Table data = new TableReader().read(Path.of(file));
      String name = Path.of(file).getFileName().toString().replace(".csv", "");
      print(name, data, false);
      print(name, data, true);
    }
  }

  private static void print(String name, Table data, boolean bound) {
    double free = 0;
    double ruled = 0;
    double changed = 0;
    for (int seed = 0; seed < SPLITS; seed++) {
      Split split = new Split(data, seed);
      ApproxThinner seeded = Thinners.approx(1, GOAL).withSeed(seed);
      ApproxThinner thinner = bound ? seeded.withQueries(split.queries()) : seeded;
      int[] kept = thinner.thin(split.training()).rows();
      free += thinner.withGoal(GOAL.withClassAgreement(0)).thin(split.training()).size();
      ruled += kept.length;
      changed += split.changed(kept, 1);
    }
    System.out.printf(
        "| %s | %s | %,.0f | %,.0f | %.2f | %.1f%% |%n",
        name,
        bound ? "Bound" : "Estimate",
        free / SPLITS,
        ruled / SPLITS,
        ruled / free,
        changed / SPLITS);
  }
}
