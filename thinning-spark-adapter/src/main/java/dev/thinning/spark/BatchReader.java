package dev.thinning.spark;

import dev.thinning.Compressor;
import dev.thinning.Internals;
import dev.thinning.Reducer;
import dev.thinning.input.SparseFeatures;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.Surface;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Turns the rows of {@link Snapshot#numbered} into batches, and refuses bad values. */
final class BatchReader implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NUMBER = 0;
  private static final int FEATURES = 1;
  private static final int LABEL = 2;
  private static final int ID = 3;
  private static final int WEIGHT = 4;
  private static final int MOST_CLASSES = 1 << 16;

  /** So many rows show whether the vectors are sparse. */
  private static final int SAMPLED_ROWS = 1000;

  private final String featuresName;
  private final String labelName;
  private final @Nullable String idName;
  private final @Nullable String weightName;
  private final Surface[] surfaces;
  private final int width;

  /** About how many values a row holds, which is below the width if the rows stay sparse. */
  private final int valuesPerRow;

  /** The distinct labels, ascending. A row's class is the place of its label. */
  @SuppressWarnings("serial") // They are numbers, strings or booleans.
  private final Object[] labels;

  private BatchReader(
      InputColumns columns, Object[] labels, Snapshot snapshot, List<? extends Reducer> steps) {
    Row first = snapshot.numbered().first();
    this.labels = labels;
    surfaces =
        steps.stream()
            .map(Reducer::metric)
            .map(Internals::surfaceOf)
            .distinct()
            .toArray(Surface[]::new);
    featuresName = columns.featuresName();
    labelName = columns.labelName();
    idName = columns.idName().orElse(null);
    weightName = columns.weightName().orElse(null);
    width = features(first).length;
    if (width == 0) {
      throw fault(featuresName, "is empty", first);
    }
    for (Surface surface : surfaces) {
      surface.dimension(width);
    }
    boolean learns = steps.stream().allMatch(Compressor.class::isInstance);
    valuesPerRow = learns && columns.hasVectors() ? valuesPerRow(snapshot, width) : width;
  }

  private static int valuesPerRow(Snapshot snapshot, int width) {
    List<Integer> counts =
        snapshot
            .numbered()
            .javaRDD()
            .map(
                row ->
                    row.get(FEATURES) instanceof SparseVector sparse ? sparse.numActives() : width)
            .take(SAMPLED_ROWS);
    long values = counts.stream().mapToLong(count -> count).sum();
    return SparseFeatures.repays(values, counts.size(), width)
        ? (int) (1 + values / counts.size())
        : width;
  }

  int valuesPerRow() {
    return valuesPerRow;
  }

  static BatchReader of(Snapshot snapshot, InputColumns columns, List<? extends Reducer> steps) {
    List<Row> distinct = snapshot.labels().distinct().takeAsList(MOST_CLASSES + 1);
    if (distinct.size() > MOST_CLASSES) {
      throw new IllegalArgumentException(
          "Column '"
              + columns.labelName()
              + "' has over "
              + MOST_CLASSES
              + " distinct values, so it holds no classes");
    }
    Object[] labels =
        distinct.stream().map(row -> row.get(0)).filter(Objects::nonNull).sorted().toArray();
    return new BatchReader(columns, labels, snapshot, steps);
  }

  int width() {
    return width;
  }

  /** Returns a class's label, as {@link InputColumns#label} has it. */
  Object label(int number) {
    return labels[number];
  }

  /** Returns each class's label as a user would write it. */
  List<String> classNames() {
    return Arrays.stream(labels)
        .map(label -> label instanceof String hex ? text(hex) : label.toString())
        .toList();
  }

  /** Bytes that are no text stay in hexadecimal, so that two labels never get one name. */
  private static String text(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    String text = new String(bytes, StandardCharsets.UTF_8);
    return Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8)) ? text : "\uFFFD" + hex;
  }

  Iterator<Batch> read(Iterator<Row> rows) {
    Partition partition = new Partition(rows);
    return Stream.generate(partition::nextBatch).takeWhile(batch -> batch.size() > 0).iterator();
  }

  private double[] features(Row row) {
    if (row.isNullAt(FEATURES)) {
      throw fault(featuresName, "is null", row);
    }
    if (row.get(FEATURES) instanceof Vector vector) {
      return vector.toArray();
    }
    List<@Nullable Number> list = row.getList(FEATURES);
    double[] values = new double[list.size()];
    for (int i = 0; i < values.length; i++) {
      Number value = list.get(i);
      if (value == null) {
        throw fault(featuresName, "has a null at index " + i, row);
      }
      values[i] = value.doubleValue();
      if (value instanceof Long whole && (long) values[i] != whole) {
        throw fault(
            featuresName, "has " + whole + ", which no double can hold, at index " + i, row);
      }
    }
    return values;
  }

  private double[] checkedFeatures(Row row) {
    double[] values = features(row);
    if (values.length != width) {
      throw fault(
          featuresName, "has " + width + " features in the first row, but " + values.length, row);
    }
    for (int i = 0; i < width; i++) {
      if (!Double.isFinite(values[i])) {
        throw fault(featuresName, "has " + values[i] + " at index " + i, row);
      }
    }
    for (Surface surface : surfaces) {
      Optional<String> problem = surface.fault(values);
      if (problem.isPresent()) {
        throw fault(featuresName, problem.get() + ",", row);
      }
    }
    return values;
  }

  /** A row that is in doubt is checked with its zeros, which names its fault. */
  private SparseRow checkedSparse(Row row) {
    if (row.get(FEATURES) instanceof SparseVector vector && vector.size() == width) {
      SparseRow sparse = SparseRow.checked(vector.indices(), vector.values(), width, "A vector");
      if (sparse.size() > 0 && sparse.isFinite()) {
        return sparse;
      }
    }
    return SparseRow.of(checkedFeatures(row));
  }

  private double checkedWeight(Row row, String name) {
    if (row.isNullAt(WEIGHT) || !Internals.isRowWeight(row.getDouble(WEIGHT))) {
      throw fault(name, "must be 0 or from 1e-100 to 1e100, but is " + row.get(WEIGHT), row);
    }
    return row.getDouble(WEIGHT);
  }

  private int classOf(Row row) {
    Object label = row.get(LABEL);
    if (label == null || label.equals(Double.NaN)) {
      throw fault(labelName, "is " + label, row);
    }
    return Arrays.binarySearch(labels, label);
  }

  private IllegalArgumentException fault(String column, String problem, Row row) {
    String place =
        idName == null || row.isNullAt(ID)
            ? "row "
                + row.getLong(NUMBER)
                + (weightName == null ? " (from 0)" : " (from 0, without those of weight 0)")
            : "the row whose " + idName + " is " + row.get(ID);
    return new IllegalArgumentException("Column '" + column + "' " + problem + " in " + place);
  }

  private final class Partition {
    private final Iterator<Row> rows;
    private @Nullable Object previousId;

    Partition(Iterator<Row> rows) {
      this.rows = rows;
    }

    Batch nextBatch() {
      Batch.Builder batch = new Batch.Builder(width);
      while (rows.hasNext() && !batch.isFull()) {
        Row row = rows.next();
        checkId(row);
        if (valuesPerRow < width) {
          batch.add(row.getLong(NUMBER), classOf(row), checkedSparse(row));
        } else {
          batch.add(row.getLong(NUMBER), classOf(row), checkedFeatures(row), 0);
        }
        if (weightName != null) {
          batch.weigh(checkedWeight(row, weightName));
        }
      }
      return batch.build();
    }

    /** Sorting has put equal ids side by side, in one partition. */
    private void checkId(Row row) {
      Object id = row.get(ID);
      if (idName != null && (id == null || id.equals(previousId))) {
        throw new IllegalArgumentException(
            "Column '"
                + idName
                + "' must hold unique ids, but has "
                + (id == null ? "a null" : id + " twice"));
      }
      previousId = id;
    }
  }
}
