package dev.thinning.cli.options;

import dev.thinning.ApproxThinner;
import dev.thinning.Compressor;
import dev.thinning.Copies;
import dev.thinning.Goal;
import dev.thinning.GoalThinner;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.Thinner;
import dev.thinning.Weights;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import dev.thinning.input.Words;
import dev.thinning.selection.Census;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The settings of the methods. Each goes to every step that takes it and states none itself. */
public final class MethodOptions {
  private static final String PLUS_BETWEEN_STEPS = "\\+(?![^(]*\\))";

  @Mixin private CommonSettings common = new CommonSettings();

  @Option(
      names = "--tolerance",
      paramLabel = "P%",
      description = "approx: change at most this share of predictions, at 95%% confidence.")
  private @Nullable String tolerance;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "approx: rows from real traffic, which make the tolerance a true bound.")
  private @Nullable Path queries;

  @Option(
      names = "--target",
      paramLabel = "predictions|labels",
      description = "approx: match the full classifier (the default), or the true labels.")
  private @Nullable String target;

  @Option(
      names = "--copies",
      paramLabel = "all|first",
      description =
          "exact: keep all identical rows (the default), or the first k, which is safe only where ties go to the earlier row.")
  private @Nullable Copies copies;

  @Option(
      names = "--cover",
      paramLabel = "D",
      description =
          "exact: also keep a row within this distance of each dropped one, so that no nearest distance grows by more. It is in scaled units, or kilometres under haversine.")
  private @Nullable String cover;

  @Mixin private WeightsOption votes = new WeightsOption();
  @Mixin private RowWeightsOption rowWeights = new RowWeightsOption();

  /** Returns the option that the training set is read with. */
  public RowWeightsOption rowWeights() {
    return rowWeights;
  }

  /** Returns whether rows or classes have weights, which only compress can honour. */
  public boolean isWeighted() {
    return rowWeights.isGiven() || common.has("classWeights");
  }

  public int k() {
    return common.k();
  }

  public long seed() {
    return common.seed();
  }

  public Metric metric() {
    return common.metric();
  }

  public Weights weights() {
    return votes.weights();
  }

  /**
   * Returns the metric to read rows for: that of a sphere, if the options or a method ask for one.
   */
  public Metric metricOf(List<String> methods) {
    return Stream.of(Metric.HAVERSINE, Metric.COSINE)
        .filter(
            sphere ->
                metric().equals(sphere)
                    || methods.stream()
                        .anyMatch(text -> text.matches("(?is).*metric\\s*=\\s*" + sphere + ".*")))
        .findFirst()
        .orElse(metric());
  }

  /** Returns the files that are read, which no output may replace. */
  public List<Path> inputs(Path training) {
    return queries == null ? List.of(training) : List.of(training, queries);
  }

  /** Returns whether {@code --keep} or {@code --tolerance} was given. */
  public boolean hasGoal() {
    return common.has("keep") || tolerance != null;
  }

  /** Returns whether {@code --bytes} or {@code --project} was given. */
  public boolean isForCompress() {
    return common.has("bytes") || common.has("project");
  }

  /** Takes the classes of the input, or none to check the options before it is read. */
  public Reducer reducer(String method, List<String> classes) {
    if (!hasGoal() && method.matches("(?i)(.*\\+)?\\s*(approx|random)\\s*(\\+.*)?")) {
      throw new InputException(
          "--method "
              + method
              + " needs a size, such as --keep 5%; approx also takes --tolerance 1%");
    }
    Map<String, String> settings = settings(classes);
    if (!common.hasSize()) {
      settings.put("nearBest", CommonSettings.USUAL_LOSS);
    }
    return Reducer.parse(method, settings);
  }

  /** Like {@link #reducer}, with a size for each step that takes one and has no goal it can use. */
  public Reducer reducerOrKeeping(String method, List<String> classes, String size) {
    StringJoiner steps = new StringJoiner("+");
    for (String step : method.split(PLUS_BETWEEN_STEPS, -1)) {
      Map<String, String> settings = settings(classes);
      String name = Words.namesOf(step).strip().toLowerCase(Locale.ROOT);
      if (!(name.equals("compress") ? common.hasSize() : common.has("keep"))
          && (tolerance == null || !name.equals("approx"))) {
        settings.remove("tolerance");
        settings.put("keep", size);
      }
      steps.add(Reducer.parse(step, settings).toString());
    }
    return Reducer.parse(steps.toString());
  }

  private Map<String, String> settings(List<String> classes) {
    if (common.has("keep") && tolerance != null) {
      throw new InputException("give --keep or --tolerance, not both");
    }
    Map<String, String> settings = common.toSettings(classes);
    CommonSettings.putIfGiven(settings, "tolerance", tolerance);
    CommonSettings.putIfGiven(settings, "target", target);
    CommonSettings.putIfGiven(settings, "copies", copies);
    CommonSettings.putIfGiven(settings, "cover", cover);
    CommonSettings.putIfGiven(settings, "weights", votes.given());
    return settings;
  }

  /**
   * Refuses an option that none of the methods takes, or that each overrides, rather than ignore
   * it.
   *
   * @param ownKeys the settings that the command itself uses
   */
  public void requireAllUsed(List<Reducer> methods, String... ownKeys) {
    List<Reducer> steps =
        methods.stream().<Reducer>flatMap(method -> method.steps().stream()).toList();
    List<Goal> goals = steps.stream().flatMap(MethodOptions::goalOf).toList();
    boolean approx = steps.stream().anyMatch(ApproxThinner.class::isInstance);
    boolean exact = steps.stream().anyMatch(step -> Words.namesOf(step.toString()).equals("exact"));
    boolean keepsRows = steps.stream().anyMatch(Thinner.class::isInstance);
    if (isWeighted() && keepsRows) {
      throw new InputException(
          (rowWeights.isGiven() ? "--row-weights" : "--class-weights")
              + " applies only to compress, since k-NN on kept rows gives each row one vote");
    }
    requireUsed("--keep", common.has("keep"), !goals.isEmpty(), "approx and random");
    requireUsed(
        "--min-per-class", common.has("minPerClass"), !goals.isEmpty(), "approx and random");
    boolean compresses = steps.stream().anyMatch(Compressor.class::isInstance);
    requireUsed("--bytes", common.has("bytes"), compresses, "compress");
    requireUsed("--project", common.has("project"), compresses, "compress");
    requireUsed("--tolerance", tolerance != null, approx, "approx");
    requireUsed("--queries", queries != null, approx, "approx");
    if (common.has("classAgreement") && goals.stream().allMatch(Goal::isSize)) {
      throw new InputException("--class-agreement applies only with --tolerance");
    }
    requireUsed("--target", target != null, approx, "approx");
    requireUsed("--copies", copies != null, exact, "exact");
    requireUsed("--cover", cover != null, exact, "exact");
    Map<String, String> given = new TreeMap<>(settings(List.of()));
    List.of(ownKeys).forEach(given::remove);
    // A step's own protected classes add to those of the option.
    given.remove("protect");
    if (!keepsRows && weights() == Weights.UNIFORM) {
      given.remove("weights");
    }
    requireUsed("--seed", given.containsKey("seed"), !goals.isEmpty(), "approx and random");
    requireUsed("--weights", given.containsKey("weights"), keepsRows, "the methods that keep rows");
    given.forEach(
        (key, value) -> {
          if (steps.stream().noneMatch(step -> has(step, key, value))) {
            throw new InputException(
                flagOf(key) + " has no effect, because each method that takes it states its own");
          }
        });
  }

  private static Stream<Goal> goalOf(Reducer step) {
    if (step instanceof Compressor compressor) {
      return Stream.of(compressor.goal());
    }
    return step instanceof GoalThinner aimed ? Stream.of(aimed.goal()) : Stream.empty();
  }

  /** A method that lacks a setting refuses it. */
  private static boolean has(Reducer step, String key, String value) {
    try {
      return step.equals(Internals.override(step, Map.of(key, value)));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static String flagOf(String key) {
    return (key.length() == 1 ? "-" : "--")
        + key.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  /** Returns the share of a table's rows that {@code --protect} names. */
  public double protectedShare(Table table) {
    if (!common.has("protect")) {
      return 0;
    }
    Census census = new Census(table.classes(), new long[table.classes().size()]);
    BitSet whole =
        Internals.protectedClasses(
            (Thinner) reducerOrKeeping("random", table.classes(), "100%"), census);
    return (double) IntStream.of(table.labels()).filter(whole::get).count() / table.size();
  }

  private static void requireUsed(String flag, boolean given, boolean used, String by) {
    if (given && !used) {
      throw new InputException(flag + " applies only to " + by + "; choose that with --method");
    }
  }

  /**
   * Returns the rows of {@code --queries}, unscaled, or none. No other file is then left to read.
   */
  public List<double[]> readQueries(LoadedTable training, Consumer<String> warnings)
      throws IOException {
    if (queries == null) {
      training.reading().requireUsed(training.table());
      return List.of();
    }
    Table table = training.reading().reader().readQueries(training.table(), queries);
    training.reading().requireUsed(training.table(), table);
    training.requireMeasurable(table);
    table.matchWarning().ifPresent(warnings);
    return table.rows();
  }

  /** Hands scaled queries, if there are any, to each {@code approx} step. */
  public static Reducer withQueries(Reducer method, List<double[]> queries) {
    return Internals.map(
        method,
        step ->
            !queries.isEmpty() && step instanceof ApproxThinner approx
                ? approx.withQueries(queries.toArray(double[][]::new))
                : step);
  }
}
