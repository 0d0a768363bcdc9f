package dev.thinning.smile;

import dev.thinning.ReferenceSet;
import dev.thinning.hosts.Training;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.formula.Feature;
import smile.data.formula.Formula;
import smile.data.formula.Term;
import smile.data.measure.CategoricalMeasure;
import smile.data.type.StructType;

/** A frame as labelled vectors, and the encoding that gives other frames the same features. */
record TrainingFrame(Encoding encoding, ReferenceSet rows) {
  static TrainingFrame of(Formula formula, DataFrame data, Training training) {
    List<Tuple> tuples = Versions.rows(data);
    if (tuples.isEmpty()) {
      throw new IllegalArgumentException("There are no rows");
    }
    Feature response = response(formula, tuples.get(0).schema());
    int[] labels = new int[tuples.size()];
    Arrays.setAll(labels, row -> label(response.apply(tuples.get(row)), row));
    Encoding encoding =
        Encoding.fit(formula, tuples, training.reducer().metric(), training.fills());
    ReferenceSet rows =
        training.prepare(training.table(encoding.encode(tuples)), encoding.describe(), labels);
    CategoricalMeasure levels = Versions.levels(response.field());
    return new TrainingFrame(encoding, levels == null ? rows : named(rows, levels));
  }

  /** Calls each class by its level. The codes of the levels may have gaps. */
  private static ReferenceSet named(ReferenceSet rows, CategoricalMeasure levels) {
    Map<Integer, String> names = new HashMap<>();
    Arrays.stream(levels.values()).forEach(code -> names.put(code, levels.level(code)));
    return names.keySet().containsAll(rows.classCounts().keySet())
        ? rows.withClassNames(names)
        : rows;
  }

  private static Feature response(Formula formula, StructType schema) {
    Term response = formula.response();
    if (response == null) {
      throw new IllegalArgumentException("The formula '" + formula + "' names no label");
    }
    Binding.requireColumns(response, List.of(schema.names()));
    return response.bind(schema).get(0);
  }

  private static int label(@Nullable Object value, int row) {
    if (value instanceof Number number && number.doubleValue() == number.intValue()) {
      return number.intValue();
    }
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (value instanceof Character letter) {
      return letter;
    }
    throw new IllegalArgumentException(
        value == null
            ? "The label is missing in row " + row
            : "The label of row "
                + row
                + " is '"
                + value
                + "'. Smile needs whole numbers or a"
                + " nominal column, which DataFrame.factorize makes of text");
  }
}
