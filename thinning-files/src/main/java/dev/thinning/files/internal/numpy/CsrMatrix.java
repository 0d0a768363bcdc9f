package dev.thinning.files.internal.numpy;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.Refusals;
import dev.thinning.input.SparseRow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;

/** A matrix in compressed sparse rows, as the arrays that SciPy's {@code save_npz} writes. */
final class CsrMatrix implements RowArray {
  static final List<String> PARTS = List.of("data", "indices", "indptr", "shape", "format");

  /** What a matrix has in each of SciPy's formats. */
  static final List<String> MARKS = List.of("data", "shape", "format");

  private final NpyArray data;
  private final NpyArray indices;
  private final NpyArray ends;
  private final NpyArray format;
  private final long rows;
  private final int width;

  /** Takes arrays among which are the {@link #MARKS}. */
  CsrMatrix(Map<String, NpyArray> arrays) throws IOException {
    format = Objects.requireNonNull(arrays.get("format"));
    if (!format.onlyText().equals("csr") || !arrays.keySet().containsAll(PARTS)) {
      throw new InputException("the sparse matrix is not stored by rows; save its tocsr()");
    }
    data = Objects.requireNonNull(arrays.get("data"));
    indices = Objects.requireNonNull(arrays.get("indices"));
    ends = Objects.requireNonNull(arrays.get("indptr"));
    NpyArray shape = Objects.requireNonNull(arrays.get("shape"));
    if (shape.rows() != 2
        || ends.rows() < 1
        || data.rows() != indices.rows()
        || !List.of(data, indices, ends, shape).stream()
            .allMatch(part -> part.shape().length == 1 && part.type().isNumber())) {
      throw damaged();
    }
    rows = ends.rows() - 1;
    try (NpyCursor lengths = shape.open()) {
      if (nextOf(lengths) != rows) {
        throw damaged();
      }
      double columns = nextOf(lengths);
      if (columns > Limits.SPARSE_COLUMNS) {
        throw Limits.exceeded("the sparse matrix has", Limits.SPARSE_COLUMNS, "columns");
      }
      width = (int) columns;
    }
  }

  private static InputException damaged() {
    return new InputException("the arrays of the sparse matrix do not fit together");
  }

  /** Reads a count or an index. */
  private static double nextOf(NpyCursor cursor) throws IOException {
    cursor.next();
    double value = cursor.number(0);
    if (!(value >= 0 && value == Math.rint(value))) {
      throw damaged();
    }
    return value;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public NpyType type() {
    return data.type();
  }

  @Override
  public String describe() {
    return rows + "x" + width + ", sparse";
  }

  @Override
  public Cursor open() throws IOException {
    return new Rows();
  }

  private final class Rows implements Cursor {
    private final NpyCursor values = data.open();
    private final NpyCursor places = indices.open();
    private final NpyCursor bounds = ends.open();
    private SparseRow row = SparseRow.ZERO;
    private long number = -1;
    private long passed;

    Rows() throws IOException {}

    @Override
    public void next() throws IOException {
      if (++number == 0 && nextOf(bounds) != 0) {
        throw damaged();
      }
      double end = nextOf(bounds);
      if (end < passed || end > data.rows() || (number == rows - 1 && end < data.rows())) {
        throw damaged();
      }
      if (end - passed > width) {
        throw new InputException("row " + (number + 1) + " has more values than columns");
      }
      int[] columns = new int[(int) (end - passed)];
      double[] numbers = new double[columns.length];
      for (int i = 0; i < columns.length; i++, passed++) {
        columns[i] = (int) nextOf(places);
        values.next();
        numbers[i] = values.number(0);
      }
      row =
          Refusals.ofBadValues(
              () -> SparseRow.checked(columns, numbers, width, "row " + (number + 1)));
    }

    @Override
    public double number(int element) {
      return row.get(element);
    }

    @Override
    public String text(int element) {
      return String.valueOf(number(element));
    }

    @Override
    public double[] vector() {
      return row.toDense(width);
    }

    @Override
    public SparseRow sparse() {
      return row;
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(values, places, bounds);
    }
  }

  /** The parts keep SciPy's names, so that it can load them. */
  @Override
  public void copy(String name, BitSet records, ZipOutputStream zip) throws IOException {
    BitSet values = new BitSet();
    long[] keptEnds = new long[records.cardinality() + 1];
    try (NpyCursor bounds = ends.open()) {
      for (int row = 0, kept = 0, start = (int) nextOf(bounds); row < records.length(); row++) {
        int end = (int) nextOf(bounds);
        if (records.get(row)) {
          values.set(start, end);
          keptEnds[kept + 1] = keptEnds[kept++] + end - start;
        }
        start = end;
      }
    }
    data.copy("data", values, zip);
    indices.copy("indices", values, zip);
    write(keptEnds, NpyArray.entry("indptr", zip));
    write(new long[] {records.cardinality(), width}, NpyArray.entry("shape", zip));
    format.copyWhole("format", zip);
  }

  @Override
  public void copyWhole(String name, ZipOutputStream zip) throws IOException {
    BitSet all = new BitSet();
    all.set(0, (int) rows);
    copy(name, all, zip);
  }

  private static void write(long[] numbers, OutputStream out) throws IOException {
    NpyArray.writeHeader("<i8", new long[] {numbers.length}, out);
    ByteBuffer bytes =
        ByteBuffer.allocate(numbers.length * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(numbers).forEach(bytes::putLong);
    out.write(bytes.array());
  }
}
