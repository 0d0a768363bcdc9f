package dev.thinning.cli.options;

import dev.thinning.files.DecimalMark;
import dev.thinning.files.FileInternals;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.input.Quotes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How files are read and scaled, alike in every command. */
public final class ReadingOptions {
  private enum Missing {
    ERROR,
    DROP,
    FILL
  }

  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description =
          "The label's column, by name or by number from 1. Default: the one that the file marks, or the last; for hull and voronoi, none.")
  private @Nullable String label;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "The labels, if they are in a file of their own: one on each line, a .npy, or a table of one column.")
  private @Nullable Path labelFile;

  @Option(
      names = "--features",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "The only columns, or NumPy arrays, that are features. Default: all the others, or x.")
  private List<String> features = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      split = ",",
      description = "Columns that are no features.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      description =
          "A column of subjects or time blocks. It is no feature, and each one's rows are held out together.")
  private @Nullable String group;

  @Option(names = "--one-hot", description = "Encode each text column as columns of 0 and 1.")
  private boolean oneHot;

  @Option(
      names = "--categorical",
      paramLabel = "COLUMN",
      split = ",",
      description = "Columns to encode in that way, even if they hold numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "error|drop|fill",
      split = ",",
      description =
          "What to do with a row that lacks a value. fill puts in the training median, and makes a missing category a value of its own; fill,drop also drops the rows that lack a label. Default: error.")
  private List<Missing> missing = new ArrayList<>();

  @Option(
      names = "--na",
      paramLabel = "WORD",
      split = ",",
      description =
          "The markers of a missing value, in place of NA, ? and the like. With '', only an empty cell is one.")
  private @Nullable List<String> markers;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or by number from 1. Default: the first.")
  private @Nullable String sheet;

  @Option(
      names = "--scale",
      paramLabel = "none|standard|minmax",
      description = "Scale the features first, with a scaler fitted on all rows. Default: none.")
  private Scaler.Kind scale = Scaler.Kind.NONE;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first line names the columns. Default: found from the content.")
  private @Nullable Boolean header;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, or comma, semicolon, tab or space. Default: found.")
  private @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "Default: found.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "For text that is neither Unicode nor Windows-1252.")
  private @Nullable String encoding;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Pass over the first lines.")
  private int skippedLines;

  /** Returns a new reader, set up as the options say. */
  public TableReader reader() {
    TableReader reader = readerWithoutLabels();
    return labelFile == null ? reader : reader.labels(labelFile);
  }

  /** Like {@link #reader}, for a file that {@code --labels} is not about. */
  public TableReader readerWithoutLabels() {
    if (missing.contains(Missing.ERROR) && Set.copyOf(missing).size() > 1) {
      throw new InputException("--missing takes error alone, or else drop, fill or fill,drop");
    }
    TableReader reader =
        new TableReader()
            .features(features.toArray(String[]::new))
            .ignore(ignored.toArray(String[]::new))
            .categorical(categorical.toArray(String[]::new))
            .skipLines(skippedLines);
    reader = label == null ? reader : reader.label(label);

    reader = sheet == null ? reader : reader.sheet(sheet);
    reader = markers == null ? reader : reader.na(markers.toArray(String[]::new));
    reader = group == null ? reader : reader.group(group);
    reader = oneHot ? reader.oneHot() : reader;
    reader = missing.contains(Missing.DROP) ? reader.dropMissing() : reader;
    reader = missing.contains(Missing.FILL) ? reader.fillMissing() : reader;
    reader = header == null ? reader : reader.header(header);
    reader = delimiter == null ? reader : reader.delimiter(character(delimiter));
    reader = decimal == null ? reader : reader.decimalMark(decimal);
    return encoding == null ? reader : reader.encoding(charset(encoding));
  }

  private static char character(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space", "spaces", "whitespace" -> ' ';
      default -> {
        if (name.length() != 1) {
          throw new InputException(
              "--delimiter takes one character, or comma, semicolon, tab or space, not "
                  + Quotes.quote(name));
        }
        yield name.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException("--encoding " + Quotes.quote(name) + " is unknown");
    }
  }

  /** Returns the files that are read with these, which no output may replace. */
  public List<Path> inputs(List<Path> others) {
    return Stream.concat(others.stream(), Stream.ofNullable(labelFile)).toList();
  }

  /**
   * Reads a training set. A guessed label that gives one class is all but surely the wrong column.
   */
  public Table readTraining(Path file) throws IOException {
    return readTraining(file, new RowWeightsOption());
  }

  /** Like {@link #readTraining(Path)}, with any weights. */
  public Table readTraining(Path file, RowWeightsOption weights) throws IOException {
    Table table = readToCompress(file, weights);
    FileInternals.requireRoomIfDense(table);
    return table;
  }

  /** Like that, for rows that may stay sparse. */
  public Table readToCompress(Path file, RowWeightsOption weights) throws IOException {
    Table table = weights.on(reader()).read(file);
    Optional<String> doubt = table.oneClassWarning();
    if (doubt.isPresent()) {
      throw new InputException(file + ": " + doubt.get());
    }
    return table;
  }

  /** Reads a file that has a label only if one is named. */
  public Table readPoints(Path file) throws IOException {
    Table table =
        (label == null && labelFile == null ? reader().unlabelled() : reader()).read(file);
    FileInternals.requireRoomIfDense(table);
    return requireUsed(table);
  }

  /**
   * Refuses an option for the syntax that bears on none of a command's files, and returns the
   * first.
   */
  public Table requireUsed(Table... tables) {
    FileInternals.requireSettingsUsed(reader(), List.of(tables));
    return tables[0];
  }

  /** Returns the first column of {@code --features}, if there is one. */
  public @Nullable String firstFeature() {
    return features.isEmpty() ? null : features.get(0);
  }

  /** Returns the kind of scaler that {@code --scale} names. */
  public Scaler.Kind scale() {
    return scale;
  }

  /** Fits the kind of scaler that {@code --scale} names. */
  public Scaler fitScaler(List<double[]> rows) {
    return Scaler.fit(scale, rows);
  }
}
