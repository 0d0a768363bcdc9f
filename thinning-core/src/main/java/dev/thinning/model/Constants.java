package dev.thinning.model;

import dev.thinning.compression.Calibration;
import dev.thinning.compression.Grid;
import dev.thinning.compression.Learned;
import dev.thinning.compression.Projection;
import dev.thinning.input.Features;
import dev.thinning.selection.Census;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every array that a prediction needs, by name, in the types that an export holds them in. A {@link
 * Budget} counts the same ones beforehand.
 */
public final class Constants {
  private final ModelParts model;
  private final Element real;
  private final Map<String, Constant> arrays = new LinkedHashMap<>();

  /** Lists those of a model. */
  public Constants(ModelParts model) {
    this.model = model;
    Learned learned = model.learned();
    boolean budgeted = learned != null && learned.budget() > 0;
    real =
        isExact() || !(budgeted || Precision.of(model).suitsFloats()) ? Element.F64 : Element.F32;
    addIntake(model.intake(), model.labels(), real, arrays);
    Projection projection = model.coding().projection();
    if (projection != null) {
      addTable("map", projection.map(), projection.grid());
    }
    if (learned == null) {
      addTable("rows", model.rows(), null);
      arrays.put("row_classes", Constant.of(model.classes()));
    } else {
      addPrototypes(learned);
    }
  }

  /** Returns what any model in floats needs for its queries and its labels, given in any order. */
  public static long overhead(Intake intake, int[] labels) {
    Map<String, Constant> arrays = new HashMap<>();
    addIntake(intake, IntStream.of(labels).sorted().toArray(), Element.F32, arrays);
    return arrays.values().stream().mapToLong(Constant::bytes).sum();
  }

  private static void addIntake(
      Intake intake, int[] labels, Element real, Map<String, Constant> arrays) {
    if (intake.markers().length > 0) {
      arrays.put("markers", Constant.of(real, intake.markers()));
      intake.markable().ifPresent(flags -> arrays.put("markable", Constant.of(flags)));
    }
    intake
        .columns()
        .filter(Columns::fills)
        .ifPresent(
            columns ->
                arrays.put(
                    "fill",
                    Constant.of(
                        real, columns.fill().stream().mapToDouble(value -> value).toArray())));
    if (intake.transform().isScaled()) {
      arrays.put("offsets", Constant.of(real, intake.transform().offsets()));
      arrays.put("scales", Constant.of(real, intake.transform().scales()));
    }
    if (!Arrays.equals(labels, IntStream.range(0, labels.length).toArray())) {
      arrays.put("labels", Constant.of(labels));
    }
  }

  /** Prototypes go class by class, so the end of each class stands for their labels. */
  private void addPrototypes(Learned learned) {
    int[][] byClass = Census.rowsByClass(model.classes(), model.labels().length);
    int[] order = Stream.of(byClass).flatMapToInt(IntStream::of).toArray();
    int[] ends = Stream.of(byClass).mapToInt(rows -> rows.length).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    Grid grid = learned.coding().grid();
    addTable("rows", model.rows().view(order), grid);
    if (grid != null) {
      arrays.put("rows_centres", Constant.of(real, grid.centres()));
    }
    arrays.put("class_ends", Constant.of(ends));
    Calibration calibration = learned.calibration();
    arrays.put("calibration", Constant.of(real, calibration.numbers()));
    if (calibration.hasAllowances()) {
      arrays.put(
          "allowances",
          Constant.of(
              real,
              IntStream.of(order).mapToDouble(row -> calibration.allowances()[row]).toArray()));
    }
    arrays.put("quantiles", Constant.of(real, calibration.quantiles()));
  }

  private void addTable(String name, Features table, @Nullable Grid grid) {
    if (grid != null) {
      arrays.put(name, Constant.codes(table, grid));
      arrays.put(name + "_steps", Constant.of(real, grid.steps()));
      return;
    }
    double[] values = table.flat();
    Element narrowest = Element.narrowestFor(values);
    arrays.put(
        name,
        new Constant(
            narrowest.size < real.size ? narrowest : real,
            List.of(table.size(), table.dimension()),
            values));
  }

  /** Returns whether the model promises the very answers of all rows, which floats would spoil. */
  private boolean isExact() {
    return List.of("exact", "boundary").contains(model.pedigree().guarantee());
  }

  /** Returns what the values ask of the type that a prediction computes in. */
  public Precision precision() {
    return Precision.of(model);
  }

  /** Returns the type that a prediction computes in, which is F32 or F64. */
  public Element real() {
    return real;
  }

  /** Returns the arrays. */
  public Map<String, Constant> arrays() {
    return Collections.unmodifiableMap(arrays);
  }

  /** Returns what they take together. */
  public long bytes() {
    return arrays.values().stream().mapToLong(Constant::bytes).sum();
  }

  /**
   * Returns what all training rows take with their labels: like the kept ones, or else as floats.
   */
  public long bytesOfAllRows() {
    int each =
        model.pedigree().learned()
            ? Float.BYTES
            : Objects.requireNonNull(arrays.get("rows")).type().size;
    int label = Constant.of(new int[] {model.labels().length - 1}).type().size;
    return model.pedigree().trainingRows() * ((long) each * model.width() + label);
  }
}
