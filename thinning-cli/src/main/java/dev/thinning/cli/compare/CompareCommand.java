package dev.thinning.cli.compare;

import dev.thinning.ApproxThinner;
import dev.thinning.Compressor;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.cli.options.ClassifierKind;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MethodNames;
import dev.thinning.cli.options.MethodOptions;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.RunFlags;
import dev.thinning.cli.output.AtomicOutputs;
import dev.thinning.cli.output.PictureFile;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.output.Reports;
import dev.thinning.cli.output.Words;
import dev.thinning.files.InputException;
import dev.thinning.files.Table;
import dev.thinning.scoring.Folds;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
              reading.readTraining(input), reading, settings.metricOf(methods()), messages);
      Table table = read.table();
      if (folds < 2 || folds > table.size()) {
        throw new InputException(
            "--folds must be from 2 to the number of rows, " + table.size() + ", not " + folds);
      }
      ComparisonTable results = compare(read, messages);
      outputs.writeText(report, out -> Reports.write(results.toReport(), out));
      if (picture != null) {
        picture.write(results::toPicture, outputs);
      }
      outputs.commit();
      results.print(messages);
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

  private ClassifierKind kind() {
    return new ClassifierKind(settings.k(), settings.metric(), settings.weights());
  }

  private List<String> methods() {
    boolean compressible = !settings.metric().equals(Metric.MANHATTAN);
    return methods != null
        ? methods
        : List.of((USUAL + (compressible ? ",compress" : "")).split(","));
  }

  private ComparisonTable compare(LoadedTable read, PrintWriter out) throws IOException {
    Table table = read.table();
    List<String> classes = table.classes();
    String size = usualSize(table);
    List<double[]> queries = settings.readQueries(read, warning -> read.warn(warning, out));
    List<Thinner> thinners = new ArrayList<>();
    List<Compressor> compressors = new ArrayList<>();
    List<Contender> contenders = new ArrayList<>();
    for (String method : methods()) {
      if (MethodOptions.isCompress(method)) {
        Compressor compressor = settings.compressor(method, classes, size);
        compressors.add(compressor);
        contenders.add(Contender.of(compressor, settings.weights()));
      } else {
        Thinner thinner = settings.thinnerOrKeeping(method, classes, size);
        thinners.add(thinner);
        contenders.add(Contender.of(thinner, queries));
      }
    }
    settings.requireAllUsed(thinners, compressors, "k", "metric", "weights", "seed");
    return compare(
        read,
        contenders,
        new ApproxCurve(curveMethod(thinners, classes), table.size(), classes.size()),
        out);
  }

  private ComparisonTable compare(
      LoadedTable read, List<Contender> contenders, ApproxCurve curve, PrintWriter out) {
    Table table = read.table();
    int classes = table.classes().size();
    long start = System.nanoTime();
    int[] foldOf = Folds.assign(table.labels(), units(read, out), folds, settings.seed());
    Score whole = new Score(classes);
    List<Score> scores = contenders.stream().map(contender -> new Score(classes)).toList();
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      for (int number = 0; number < folds; number++) {
        Fold fold = new Fold(table, foldOf, number, read::fitScaler);
        FoldScorer judge = new FoldScorer(fold, flags.toOptions());
        int[] all = IntStream.range(0, fold.training().size()).toArray();
        judge.score(all, kind(), whole);
        if (plot != null) {
          curve.add(fold, judge, flags.toOptions().withProgress(terminal));
        }
        for (int i = 0; i < contenders.size(); i++) {
          judge.score(
              contenders.get(i), run(contenders.get(i), fold, number, terminal), scores.get(i));
        }
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new ComparisonTable(
        read,
        kind(),
        folds,
        seconds,
        whole,
        contenders,
        scores,
        plot == null ? List.of() : curve.scores());
  }

  /** Returns a number for each row, which it shares with those that must be in its fold. */
  private int[] units(LoadedTable read, PrintWriter out) {
    Table table = read.table();
    if (table.groups().length > 0) {
      long groups = IntStream.of(table.groups()).distinct().count();
      if (groups < folds) {
        throw new InputException(
            Words.count(groups, "group")
                + " cannot fill "
                + folds
                + " folds; see --folds and --group");
      }
      return table.groups();
    }
    ReferenceSet data = table.toReferenceSet(read.fitScaler(table.rows()));
    Internals.nearTwins(data, settings.metric(), flags.toOptions())
        .ifPresent(warning -> read.warn(Words.withRemedy(warning), out));
    int[] locations = Internals.firstCopies(data);
    long distinct = IntStream.of(locations).distinct().count();
    if (distinct < folds) {
      read.warn(
          "with only "
              + Words.count(distinct, "distinct row")
              + ", identical rows fall in different folds",
          out);
      return IntStream.range(0, table.size()).toArray();
    }
    if (distinct < table.size()) {
      out.println(
          Words.format(
              "Identical rows share a fold, so the scores are for new rows: %,d are distinct.",
              distinct));
    }
    return locations;
  }

  /** The curve is that of the first approx in the comparison, so that its point lies on it. */
  private ApproxThinner curveMethod(List<Thinner> thinners, List<String> classes) {
    return (ApproxThinner)
        thinners.stream()
            .filter(ApproxThinner.class::isInstance)
            .findFirst()
            .orElseGet(() -> settings.thinnerOrKeeping("approx", classes, "100%"));
  }

  private Contender.Outcome run(
      Contender contender, Fold fold, int number, ProgressDisplay terminal) {
    String where = contender.names() + ", fold " + (number + 1) + " of " + folds;
    RunOptions options =
        flags
            .toOptions()
            .withProgress((stage, done, of) -> terminal.onProgress(where + ": " + stage, done, of));
    try {
      return contender.method().apply(fold, options);
    } catch (IllegalArgumentException e) {
      throw new InputException(where + ": " + e.getMessage());
    }
  }
}
