package dev.thinning.smile;

import dev.thinning.Internals;
import dev.thinning.Metric;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.data.type.StructType;

/**
 * How the rows of any frame become vectors like those of the training frame. Smile's own conversion
 * goes by position and by level number, and both change from frame to frame. This goes by name.
 */
final class Encoding implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An exact method's tree and working arrays take up to this many times the table's size. */
  private static final int COPIES = 8;

  private final Formula formula;
  private final StructType schema;
  private final Column[] columns;

  /** Successive rows nearly always share a schema. */
  private transient volatile @Nullable Binding lastBinding;

  private Encoding(Formula formula, StructType schema, IntFunction<Column> columnAt) {
    this.formula = formula;
    this.schema = schema;
    columns = IntStream.range(0, schema.length()).mapToObj(columnAt).toArray(Column[]::new);
  }

  /** Finds the features, and their categories, in the training rows. There must be some. */
  static Encoding fit(Formula formula, List<Tuple> rows, Metric metric, boolean takesGaps) {
    Binding binding = new Binding(formula, rows.get(0).schema());
    StructType schema = Versions.serializable(binding.features());
    String[] given = schema.names();
    boolean swapped =
        metric.equals(Metric.HAVERSINE) && Internals.hasLongitudeFirst(List.of(given));
    String[] names = swapped ? new String[] {given[1], given[0]} : given;
    return new Encoding(
        formula,
        schema,
        i ->
            Column.fit(
                names[i],
                rows.stream().<@Nullable Object>map(row -> binding.value(row, names[i])).toList(),
                takesGaps));
  }

  /** Returns the encoding of features that are all numbers. */
  static Encoding numeric(Formula formula, StructType schema) {
    String[] names = schema.names();
    return new Encoding(formula, schema, i -> Column.numeric(names[i]));
  }

  /** Returns the columns as a model describes them. */
  List<dev.thinning.model.Column> describe() {
    return Stream.of(columns).map(Column::describe).toList();
  }

  Formula formula() {
    return formula;
  }

  /** Returns the features, before categories are spread over their columns. */
  StructType schema() {
    return schema;
  }

  /** Encodes a row, and names the feature that is missing or of the wrong kind. */
  double[] encode(Tuple row) {
    return encode(row, "the query");
  }

  /** Returns a view that encodes each row when it is asked for, which saves a copy. */
  List<double[]> encode(List<Tuple> rows) {
    requireRoom(rows.size());
    return new AbstractList<>() {
      @Override
      public double[] get(int row) {
        return encode(rows.get(row), "row " + row);
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }

  private double[] encode(Tuple row, String place) {
    Binding binding = lastBinding;
    if (binding == null || !binding.fits(row.schema())) {
      binding = new Binding(formula, row.schema());
      lastBinding = binding;
    }
    double[] vector = new double[width()];
    int offset = 0;
    for (Column column : columns) {
      column.write(binding.value(row, column.name()), vector, offset, place);
      offset += column.width();
    }
    return vector;
  }

  private int width() {
    int width = 0;
    for (Column column : columns) {
      width += column.width();
    }
    return width;
  }

  /** A column of identifiers makes a small frame as wide as it is long. */
  private void requireRoom(int rows) {
    long heap = Runtime.getRuntime().maxMemory();
    boolean widened = width() > columns.length;
    if (!widened || (double) COPIES * Double.BYTES * rows * width() <= heap) {
      return;
    }
    Column widest = Collections.max(List.of(columns), Comparator.comparingInt(Column::width));
    throw new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "One-hot encoding gives %,d rows of %,d features, too many to thin in a %,d MB heap."
                + " Raise -Xmx, or leave out '%s', which has %,d categories",
            rows,
            width(),
            heap >> 20,
            widest.name(),
            widest.width()));
  }
}
