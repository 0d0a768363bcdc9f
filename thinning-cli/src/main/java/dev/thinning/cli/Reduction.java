package dev.thinning.cli;

import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.table.Scaler;
import dev.thinning.cli.table.Table;
import java.util.List;

/** A table and what thinning made of it. The seconds leave out reading and writing. */
record Reduction(
    Table table,
    List<String> classes,
    Scaler scaler,
    Thinner thinner,
    Thinning result,
    double seconds) {
  int rowsIn(int classNumber) {
    return result.classCountsBefore().getOrDefault(classNumber, 0);
  }

  int keptIn(int classNumber) {
    return result.classCountsAfter().getOrDefault(classNumber, 0);
  }
}
