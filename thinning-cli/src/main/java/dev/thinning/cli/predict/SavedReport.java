package dev.thinning.cli.predict;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Weights;
import dev.thinning.cli.options.MetricName;
import dev.thinning.cli.output.Checksum;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.InputException;
import dev.thinning.files.Outline;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.input.Quotes;
import dev.thinning.model.Habits;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a report says of the classifier that goes with its file.
 *
 * @param keptByClass the rows that the file has of each class
 * @param checksum of those rows, which reports of the first release lack
 */
record SavedReport(
    Outline outline,
    int k,
    Metric metric,
    Weights weights,
    boolean isExact,
    @Nullable String latitude,
    Scaler scaler,
    List<Integer> keptByClass,
    @Nullable String checksum) {
  private static final long LARGEST_FILE = 1L << 28;

  /** The keys that are read. Gson leaves a missing one null. */
  private record Keys(
      @Nullable Integer formatVersion,
      @Nullable List<String> featureNames,
      @Nullable String label,
      @Nullable List<String> columns,
      @Nullable Integer k,
      @Nullable String metric,
      @Nullable String weights,
      @Nullable String guarantee,
      @Nullable String latitude,
      @Nullable Boolean compressed,
      @Nullable String checksum,
      @Nullable JsonObject reading,
      @Nullable List<Double> fill,
      @Nullable List<ClassKeys> perClass,
      @Nullable ScalerKeys scaler) {}

  private record ClassKeys(@Nullable String label, @Nullable Integer kept) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record ScalerKeys(
      @Nullable String type, double @Nullable [] offset, double @Nullable [] scale) {}

  static SavedReport read(Path file) throws IOException {
    if (Files.isDirectory(file) || Files.size(file) > LARGEST_FILE) {
      throw new InputException(file + ": this is no report of thin reduce or thin compress");
    }
    try (Reader text = Files.newBufferedReader(file)) {
      return of(required(new Gson().fromJson(text, Keys.class), "content"));
    } catch (JsonParseException e) {
      throw new InputException(
          file + ": this is no report of thin reduce or thin compress, or it is damaged");
    } catch (InputException | IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage());
    }
  }

  private static SavedReport of(Keys keys) {
    if (required(keys.formatVersion, "formatVersion") > Reports.FORMAT_VERSION) {
      throw new InputException(
          "the report is of format " + keys.formatVersion + ", from a later release");
    }
    if (Boolean.FALSE.equals(keys.compressed)) {
      throw new InputException("the report says that nothing was compressed");
    }
    List<ClassKeys> classes = whole(keys.perClass, "perClass");
    Outline outline =
        new Outline(
            whole(keys.featureNames, "featureNames"),
            required(keys.label, "label"),
            classes.stream().map(each -> required(each.label, "label")).toList(),
            keys.compressed == null ? List.of() : whole(keys.columns, "columns"),
            keys.reading == null ? Habits.UNKNOWN : habits(keys.reading),
            keys.fill == null ? List.of() : whole(keys.fill, "fill"));
    return new SavedReport(
        outline,
        required(keys.k, "k"),
        constant(MetricName.values(), keys.metric, "metric").metric(),
        keys.weights == null
            ? Weights.UNIFORM
            : constant(Weights.values(), keys.weights, "weights"),
        "exact".equals(keys.guarantee),
        keys.latitude,
        scaler(keys.scaler, outline.featureNames().size()),
        classes.stream().map(each -> required(each.kept, "kept")).toList(),
        keys.checksum);
  }

  private static Habits habits(JsonObject reading) {
    try {
      return Habits.of(reading);
    } catch (IllegalArgumentException e) {
      throw new InputException("the report's 'reading' is damaged: " + e.getMessage());
    }
  }

  private static Scaler scaler(@Nullable ScalerKeys keys, int features) {
    if (keys == null) {
      return Scaler.fit(Scaler.Kind.NONE, List.of(new double[features]));
    }
    double[] offsets = required(keys.offset, "offset");
    if (offsets.length != features) {
      throw new InputException(
          "the scaler has " + offsets.length + " offsets for " + features + " features");
    }
    return Scaler.of(
        constant(Scaler.Kind.values(), keys.type, "type"), offsets, required(keys.scale, "scale"));
  }

  private static <E extends Enum<E>> E constant(E[] all, @Nullable String name, String key) {
    return Arrays.stream(all)
        .filter(each -> each.name().equalsIgnoreCase(required(name, key)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the " + key + " " + Quotes.quote(String.valueOf(name)) + " is unknown"));
  }

  private static <T> List<T> whole(@Nullable List<T> values, String key) {
    return required(
        values == null || values.isEmpty() || values.contains(null) ? null : values, key);
  }

  private static <T> T required(@Nullable T value, String key) {
    if (value == null) {
      throw new InputException(
          "there is no '" + key + "', so this is no report of thin reduce or thin compress");
    }
    return value;
  }

  /** Returns whether what the report says holds for a classifier. */
  boolean covers(KnnModel other) {
    return other.k() == k
        && other.metric().equals(metric)
        && (other.weights() == weights || isExact || k == 1);
  }

  /** Returns how a table differs from the rows that were written, if it does. */
  Optional<String> differenceFrom(Table reference) {
    int[] counts = new int[keptByClass.size()];
    Arrays.stream(reference.labels()).forEach(label -> counts[label]++);
    if (!Arrays.stream(counts).boxed().toList().equals(keptByClass)) {
      return Optional.of("the rows of each class are not as many");
    }
    return checksum == null || checksum.equals(Checksum.of(reference.rows(), reference.labels()))
        ? Optional.empty()
        : Optional.of(
            "the values differ. If you changed them on purpose, delete the report's checksum");
  }
}
