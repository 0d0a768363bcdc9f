package dev.thinning.cli.compare;

import dev.thinning.ApproxThinner;
import dev.thinning.Comparison;
import dev.thinning.Compressor;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MethodNames;
import dev.thinning.cli.options.MethodOptions;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.PictureFile;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.output.Reports;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.input.Words;
import dev.thinning.plots.Picture;
import dev.thinning.plots.TradeOffPlot;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin compare}. */
@Command(
    name = "compare",
    description = "Cross-validates methods, and prints their size, quality and speed.",
    footer =
        "%nExample:%n  thin compare data.csv --scale standard --methods approx,fcnn,enn+cnn"
            + " --keep 5%%")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class CompareCommand implements Callable<Integer> {
  private static final String USUAL = "approx,fcnn,cnn,rss,enn,random";
  private static final String COMMA_BETWEEN_METHODS = ",(?![^(]*\\))";
  private static final int USUAL_PERCENT = 10;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "The training set.")
  private Path input;

  @Option(
      names = {"--methods", "--method"},
      paramLabel = "METHOD",
      split = COMMA_BETWEEN_METHODS,
      splitSynopsisLabel = ",",
      completionCandidates = MethodNames.class,
      description = MethodNames.HELP + " Default: " + USUAL + ",compress, keeping 10%%.")
  private @Nullable List<String> methods;

  @Option(names = "--folds", paramLabel = "N", description = "Default: 5, stratified.")
  private int folds = 5;

  @Option(
      names = {"--report", "--json"},
      paramLabel = "FILE",
      description = "Write the table in JSON.")
  private @Nullable Path report;

  @Option(
      names = "--plot",
      paramLabel = "PICTURE",
      description = "Draw size against agreement and accuracy, as .png or .svg.")
  private @Nullable Path plot;

  @Mixin private MethodOptions settings;
  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  @Override
  public Integer call() throws IOException {
    PictureFile picture = plot == null ? null : new PictureFile(plot);
    try (AtomicOutputs outputs =
        new AtomicOutputs(reading.inputs(settings.inputs(input)), report, plot)) {
      PrintWriter messages = outputs.messages(spec.commandLine());
      LoadedTable read =
          LoadedTable.announce(
              reading.readTraining(input, settings.rowWeights()),
              reading,
              settings.metricOf(methods()),
              messages);
      Table table = read.table();
      if (folds < 2 || folds > table.size()) {
        throw new InputException(
            "--folds must be from 2 to the number of rows, " + table.size() + ", not " + folds);
      }
      long groups = IntStream.of(table.groups()).distinct().count();
      if (groups > 0 && groups < folds) {
        throw new InputException(
            Words.count(groups, "group")
                + " cannot fill "
                + folds
                + " folds; see --folds and --group");
      }
      long start = System.nanoTime();
      Comparison results = compare(read, messages);
      double seconds = (System.nanoTime() - start) / 1e9;
      outputs.writeText(report, out -> Reports.write(toReport(read, results, seconds), out));
      if (picture != null) {
        picture.write(() -> toPicture(results), outputs);
      }
      outputs.commit();
      messages.println(
          results
              .toString()
              .replace(Internals.NEAR_TWINS, LoadedTable.withRemedy(Internals.NEAR_TWINS)));
    }
    return 0;
  }

  /** Returns the size for a method that needs one and was given none. */
  private String usualSize(Table table) {
    List<String> classes = table.classes();
    int needed = Math.max(classes.size(), settings.k());
    long training = (long) table.size() * (folds - 1) / folds;
    double whole = settings.protectedShare(table);
    // The usual share is of the rows that may go, with room for a fold that has more that may not.
    long percent =
        whole == 0
            ? USUAL_PERCENT
            : Math.min(
                100,
                (long)
                    Math.ceil(
                        100 * whole + (1 - whole) * USUAL_PERCENT + 100.0 * needed / training));
    return training * percent < 100L * needed ? String.valueOf(needed) : percent + "%";
  }

  private List<String> methods() {
    boolean compressible = !settings.metric().equals(Metric.MANHATTAN);
    return methods != null
        ? methods
        : List.of((USUAL + (compressible ? ",compress" : "")).split(","));
  }

  private Comparison compare(LoadedTable read, PrintWriter out) throws IOException {
    Table table = read.table();
    String size = usualSize(table);
    List<double[]> queries = settings.readQueries(read, warning -> read.warn(warning, out));
    List<Reducer> reducers =
        methods().stream()
            .map(method -> settings.reducerOrKeeping(method, table.classes(), size))
            .toList();
    settings.requireAllUsed(reducers, "k", "metric", "weights", "seed");
    Comparison.Plan plan =
        Comparison.plan()
            .withFolds(folds, settings.seed())
            .withBaseline(settings.k(), settings.metric(), settings.weights());
    Scaler scaler = read.fitScaler();
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      return (plot == null ? plan : withCurves(plan, reducers, table.classes()))
          .run(
              table.toReferenceSet(scaler),
              reducers.stream()
                  .map(method -> MethodOptions.withQueries(method, scaler.apply(queries)))
                  .toList(),
              flags.toOptions().withProgress(terminal));
    }
  }

  /**
   * Each curve is that of the first such method in the comparison, so that its point lies on it.
   */
  private Comparison.Plan withCurves(
      Comparison.Plan plan, List<Reducer> reducers, List<String> classes) {
    Comparison.Plan learned = first(Compressor.class, reducers).map(plan::withCurve).orElse(plan);
    return settings.isWeighted()
        ? learned
        : learned.withCurve(
            first(ApproxThinner.class, reducers)
                .orElseGet(
                    () -> (ApproxThinner) settings.reducerOrKeeping("approx", classes, "100%")));
  }

  private static <T> Optional<T> first(Class<T> kind, List<Reducer> reducers) {
    return reducers.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  private static Picture toPicture(Comparison results) {
    TradeOffPlot plot = new TradeOffPlot(results.full().kept(), results.full().accuracy());
    results.curve().stream()
        .collect(
            Collectors.groupingBy(
                Comparison.Score::method,
                TreeMap::new,
                Collectors.mapping(CompareCommand::outcome, Collectors.toList())))
        .forEach((method, outcomes) -> plot.curve(method + ", at every size", outcomes));
    results.scores().forEach(score -> plot.point(results.nameOf(score), outcome(score)));
    return plot.draw(results.title() + ". Higher and further left is better.");
  }

  private static TradeOffPlot.Outcome outcome(Comparison.Score score) {
    return new TradeOffPlot.Outcome(score.kept(), score.agreement(), score.accuracy());
  }

  private Map<String, Object> toReport(LoadedTable read, Comparison results, double seconds) {
    results.warnings().stream().map(LoadedTable::withRemedy).forEach(read.warnings()::add);
    Map<String, Object> json = read.startReport(seconds);
    json.put("k", settings.k());
    json.put("metric", settings.metric().toString());
    json.put("weights", settings.weights().toString());
    json.put("folds", folds);
    json.put("full", withFigures(Reports.entry(), results.full()));
    json.put(
        "methods",
        results.scores().stream()
            .map(
                score ->
                    withFigures(
                        Reports.entry(
                            "method", Words.namesOf(score.method()), "thinner", score.method()),
                        score))
            .toList());
    return json;
  }

  private static Map<String, Object> withFigures(
      Map<String, Object> entry, Comparison.Score score) {
    entry.put("kept", score.kept());
    entry.put("keptShare", score.keptShare());
    entry.put("agreement", score.agreement());
    entry.put("accuracy", score.accuracy());
    entry.put("balancedAccuracy", score.balancedAccuracy());
    entry.put("seconds", score.seconds());
    entry.put("speedUp", score.speedUp());
    entry.put("notes", score.notes());
    return entry;
  }
}
