package dev.thinning.files.internal.format;

import dev.thinning.files.internal.VectorText;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.model.Column;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that no file held, to be written in some file's format. Their columns are the features, with
 * the label at its old place among them. A vector stays one column.
 *
 * @param convention that of the table whose features and classes they have
 * @param labels each row's place among the table's classes
 * @param guard what becomes of a word in delimited text, which a spreadsheet may open
 * @param apart the labels, if the source did not hold them itself
 */
@SuppressWarnings("ArrayRecordComponent")
public record NewRows(
    Convention convention,
    List<double[]> rows,
    int[] labels,
    UnaryOperator<String> guard,
    @Nullable LabelColumn apart) {
  /**
   * One column of features, from the feature at an offset on. A plain number has no length.
   *
   * @param column its place in the source, or -1 if it stands for a category
   */
  public record Field(String name, int column, int offset, int vectorLength) {
    public boolean isVector() {
      return vectorLength > 0;
    }

    public double[] of(double[] row) {
      return Arrays.copyOfRange(row, offset, offset + Math.max(1, vectorLength));
    }
  }

  /** Returns the columns, without the label. */
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    int offset = 0;
    for (int place = 0; place < convention.parts().size(); place++) {
      Column part = convention.parts().get(place);
      int column = part.isEncoded() ? -1 : convention.columns().feature(place);
      for (String name : part.isVector() ? List.of(part.name()) : part.featureNames().toList()) {
        fields.add(new Field(name, column, offset, part.vectorLength()));
        offset += Math.max(1, part.vectorLength());
      }
    }
    return fields;
  }

  /** Returns one thing for each field, with another for the label in its place. */
  public <T> List<T> withLabel(Stream<? extends T> ofFields, T ofLabel) {
    List<T> all = ofFields.collect(Collectors.toCollection(ArrayList::new));
    all.add(labelPlace(), ofLabel);
    return all;
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return withLabel(
        fields().stream().map(Field::name), convention.columns().layout().name(labelColumn()));
  }

  public int labelPlace() {
    return convention.labelPlaceInNewRows();
  }

  /** Returns the label's column in the source. */
  public int labelColumn() {
    return convention.columns().label();
  }

  public String label(int row) {
    return convention.classes().get(labels[row]);
  }

  /** Returns each row's cells, from a way to write plain numbers and one to write the label. */
  public List<List<String>> cells(DoubleFunction<String> number, UnaryOperator<String> label) {
    List<Field> fields = fields();
    return new AbstractList<>() {
      @Override
      public List<String> get(int row) {
        double[] values = rows.get(row);
        return withLabel(
            fields.stream()
                .map(
                    field ->
                        field.isVector()
                            ? VectorText.format(field.of(values))
                            : number.apply(values[field.offset])),
            label.apply(label(row)));
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }
}
