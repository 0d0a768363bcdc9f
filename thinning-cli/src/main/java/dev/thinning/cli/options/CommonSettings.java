package dev.thinning.cli.options;

import dev.thinning.Metric;
import dev.thinning.files.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that the thinners and the compressor share. */
public final class CommonSettings {
  /** What compress may lose to the best, unless it is given another goal. */
  public static final String USUAL_LOSS = "0.5%";

  @Option(names = "-k", paramLabel = "N", description = "The full classifier's k. Default: 1.")
  private @Nullable Integer k;

  @Option(
      names = "--keep",
      paramLabel = "N|P%",
      description =
          "approx, random and compress: keep exactly this many rows, or this share. 'a=300,b=10%%' sizes single classes, and keeps the others whole.")
  private @Nullable String keep;

  @Option(
      names = "--bytes",
      paramLabel = "N|Nk",
      description =
          "compress: learn the most accurate model that fits in so many bytes, where a k is 1,024. Trials choose its axes, size and precision.")
  private @Nullable String bytes;

  @Option(
      names = "--project",
      paramLabel = "N|auto",
      description =
          "compress: learn a linear map to so many axes together with the prototypes. auto lets trials choose the axes, or no map.")
  private @Nullable String project;

  @Option(
      names = "--min-per-class",
      paramLabel = "N",
      description =
          "approx, random and compress: keep this many rows of each class at least. Default: enough to win a vote, if the size allows.")
  private @Nullable Integer minPerClass;

  @Option(
      names = "--class-agreement",
      paramLabel = "P%",
      description =
          "The share that each class keeps of its predictions, under a tolerance, or of its recall, when compress chooses the size. Default: 90%%.")
  private @Nullable String classAgreement;

  @Option(
      names = "--protect",
      paramLabel = "CLASS",
      description = "Keep every row of these classes.")
  private List<String> protect = new ArrayList<>();

  @Option(
      names = "--class-weights",
      paramLabel = "balanced|a=3,b=1",
      description =
          "compress: make all classes count alike, or each row of a named class count so many times.")
  private @Nullable String classWeights;

  @Option(
      names = "--metric",
      paramLabel = "euclidean|manhattan|cosine|haversine",
      description =
          "The classifier's distance. Default: euclidean. haversine takes a latitude and a longitude in degrees. manhattan is for approx and the heuristics.")
  private @Nullable MetricName metric;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "approx, random, compress and the folds of compare: the source of randomness. Default: 0.")
  private @Nullable Long seed;

  public int k() {
    return k == null ? 1 : k;
  }

  public long seed() {
    return seed == null ? 0 : seed;
  }

  public Metric metric() {
    return metric == null ? Metric.EUCLIDEAN : metric.metric();
  }

  /**
   * Returns the options that were given, as settings of a text form for data with these classes.
   */
  public Map<String, String> toSettings(List<String> classes) {
    Map<String, String> settings = new HashMap<>();
    putIfGiven(settings, "k", k);
    putIfGiven(settings, "metric", metric);
    putIfGiven(settings, "seed", seed);
    putIfGiven(settings, "bytes", bytes);
    putIfGiven(settings, "project", project);

    putIfGiven(settings, "keep", keep == null ? null : ClassArguments.sizes(keep));
    putIfGiven(
        settings, "protect", protect.isEmpty() ? null : ClassArguments.names(protect, classes));
    putIfGiven(
        settings,
        "classWeights",
        classWeights == null ? null : ClassArguments.weights(classWeights));
    putIfGiven(settings, "classAgreement", classAgreement);
    putIfGiven(settings, "minPerClass", minPerClass);
    return settings;
  }

  /** Returns whether the option for a setting was given. */
  public boolean has(String setting) {
    return toSettings(List.of()).containsKey(setting);
  }

  /** Returns whether {@code --keep} or {@code --bytes} was given, and refuses both. */
  public boolean hasSize() {
    if (keep != null && bytes != null) {
      throw new InputException("give --keep or --bytes, not both");
    }
    return keep != null || bytes != null;
  }

  /** Adds a setting, unless its option was left out. */
  public static void putIfGiven(Map<String, String> settings, String key, @Nullable Object value) {
    if (value != null) {
      settings.put(key, value.toString().strip());
    }
  }
}
