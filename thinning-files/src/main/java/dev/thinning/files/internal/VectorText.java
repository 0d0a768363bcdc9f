package dev.thinning.files.internal;

import static dev.thinning.input.Quotes.quote;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.thinning.files.InputException;
import dev.thinning.input.CellText;
import java.util.Arrays;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Vectors in one cell, as Python, NumPy, PyTorch, JSON, PostgreSQL and Spark print them. */
public final class VectorText {
  /** Every vector ends in one of these. */
  public static final String CLOSERS = "])}";

  private static final String OPENING =
      "(?:(?:np\\.)?array\\(|tensor\\(|DenseVector\\()?[\\[({]+\\s*";
  private static final String ELEMENT =
      "(?:np\\.\\w+\\()?(?:[-+]?\\.?\\d[\\d.eE+-]*+|(?i:nan))\\)?";
  private static final Pattern START =
      Pattern.compile(OPENING + ELEMENT + "[,\\s]++\\[?(?:" + ELEMENT + "|\\])");
  private static final Pattern QUOTED_START =
      Pattern.compile("\"" + OPENING + ELEMENT + "[^\"]*+$");
  private static final Pattern DECORATION =
      Pattern.compile("(?:np\\.\\w+|array|tensor|DenseVector)\\(|\\w+=[^,)]*");
  private static final Pattern SPARSE =
      Pattern.compile("\\((\\d{1,9}),\\s*\\[([^\\]]*)\\],\\s*\\[([^\\]]*)\\]\\)");
  private static final String SEPARATORS = " \t\r\n[](){}";

  private VectorText() {}

  /** Returns whether a cell starts as a vector of at least two numbers does. */
  private static boolean starts(String cell) {
    return cell.length() > 3
        && "[({atDn".indexOf(cell.charAt(0)) >= 0
        && START.matcher(cell).lookingAt();
  }

  public static boolean isVector(String cell) {
    return starts(cell)
        && isClosed(cell)
        && cell.chars().noneMatch(c -> c == '"' || c == '\'' || c == ';' || c == '|');
  }

  private static boolean isClosed(String cell) {
    return CLOSERS.indexOf(cell.charAt(cell.length() - 1)) >= 0;
  }

  /** Returns whether a cell is the start of a vector that a wrong delimiter has cut. */
  public static boolean isCut(String cell) {
    return cell.startsWith("[") && cell.matches("\\[+[-+.\\d][\\d.eE+-]*");
  }

  /** Returns whether a line ends inside a quoted vector. */
  public static boolean staysOpen(String line, boolean wasOpen) {
    int quote = line.lastIndexOf('"');
    return quote < 0
        ? wasOpen
        : QUOTED_START.matcher(line).region(quote, line.length()).lookingAt();
  }

  /** Returns the elements, with NaN for a missing one, or null if the whole cell is missing. */
  public static double @Nullable [] parse(String cell) {
    if (CellText.isMissingNumber(cell)) {
      return null;
    }
    if (!isClosed(cell)) {
      throw new InputException(quote(cell) + " is no vector");
    }
    Matcher sparse = SPARSE.matcher(cell);
    if (sparse.matches()) {
      return spread(
          Integer.parseInt(sparse.group(1)), elements(sparse.group(2)), elements(sparse.group(3)));
    }
    return elements(cell.indexOf('(') < 0 ? cell : DECORATION.matcher(cell).replaceAll(" "));
  }

  private static double[] elements(String text) {
    DoubleArrayList values = new DoubleArrayList();
    for (StringTokenizer words = new StringTokenizer(text, SEPARATORS + ",");
        words.hasMoreTokens(); ) {
      String word = words.nextToken();
      double value = Numbers.parse(word);
      if (word.equals("...") || word.equals("\u2026")) {
        throw new InputException(
            "the vector was cut short with '...' when it was printed; save it with tolist(), or as .npz or Parquet");
      }
      if (Double.isNaN(value) && !CellText.isMissingNumber(word)) {
        throw new InputException(
            "the vector has " + quote(word) + ", which is not a finite number");
      }
      values.add(value);
    }
    return values.toArray();
  }

  /** Makes a sparse vector dense. */
  public static double[] spread(int size, double[] indexes, double[] values) {
    Limits.requireColumns(size, "a sparse vector");
    if (size < 0
        || indexes.length != values.length
        || !Arrays.stream(indexes)
            .allMatch(index -> index >= 0 && index < size && index % 1 == 0)) {
      throw new InputException("the sparse vector's indexes do not fit its size and its values");
    }
    double[] dense = new double[size];
    for (int i = 0; i < values.length; i++) {
      dense[(int) indexes[i]] = values[i];
    }
    return dense;
  }

  /** Writes a vector as Python and JSON would. */
  public static String format(double[] vector) {
    return Arrays.toString(vector);
  }
}
