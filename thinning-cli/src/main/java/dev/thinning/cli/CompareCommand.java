package dev.thinning.cli;

import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.compare.Fold;
import dev.thinning.cli.compare.Judge;
import dev.thinning.cli.compare.Score;
import dev.thinning.cli.table.InputException;
import dev.thinning.cli.table.Table;
import java.io.IOException;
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

@Command(
    name = "compare",
    description = "Cross-validates methods, and prints their size, quality and speed.",
    footer =
        "%nExample:%n  thin compare data.csv --scale standard --methods approx,fcnn,enn+cnn"
            + " --keep 5%%")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class CompareCommand implements Callable<Integer> {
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
      defaultValue = USUAL,
      description = MethodOptions.METHODS + " Default: " + USUAL + ", keeping 10%%.")
  private List<String> methods;

  @Option(names = "--folds", paramLabel = "N", description = "Default: 5, stratified.")
  private int folds = 5;

  @Option(
      names = {"--report", "--json"},
      paramLabel = "FILE",
      description = "Write the table in JSON.")
  private @Nullable Path report;

  @Mixin private MethodOptions settings;
  @Mixin private ReadingOptions reading;
  @Mixin private RunFlags flags;

  @Override
  public Integer call() throws IOException {
    try (Outputs outputs = new Outputs(settings.inputs(input), report)) {
      Table table = reading.readLabelled(input);
      if (folds < 2 || folds > table.size()) {
        throw new InputException(
            "--folds must be from 2 to the number of rows, " + table.size() + ", not " + folds);
      }
      ComparisonTable results = compare(table);
      outputs.writeText(report, out -> Reports.write(results.toReport(), out));
      outputs.commit();
      results.print(outputs.messages(spec.commandLine()));
    }
    return 0;
  }

  private List<Thinner> thinners(int rows, int classes) {
    int needed = Math.max(classes, settings.k());
    boolean tiny = (long) rows * (folds - 1) / folds * USUAL_PERCENT < 100L * needed;
    String size = tiny ? String.valueOf(needed) : USUAL_PERCENT + "%";
    List<Thinner> thinners = methods.stream().map(m -> settings.thinnerOrKeeping(m, size)).toList();
    settings.requireAllUsed(thinners);
    return thinners;
  }

  private ComparisonTable compare(Table table) throws IOException {
    List<String> classes = Table.classOrder(table.labels());
    int[] labels = table.classNumbers(classes);
    List<Thinner> thinners = thinners(table.size(), classes.size());
    double[][] queries = settings.readQueries(table, reading);
    long start = System.nanoTime();
    int[] foldOf = Fold.assign(labels, folds, settings.seed());
    Score whole = new Score(classes.size());
    List<Score> scores = new ArrayList<>();
    thinners.forEach(thinner -> scores.add(new Score(classes.size())));
    try (Terminal terminal = new Terminal()) {
      for (int number = 0; number < folds; number++) {
        Fold fold = new Fold(table.features(), labels, foldOf, number, reading::fitScaler);
        Judge judge = new Judge(fold, flags.toOptions());
        int[] all = IntStream.range(0, fold.training().size()).toArray();
        judge.score(all, settings.k(), settings.metric(), whole);
        for (int i = 0; i < thinners.size(); i++) {
          Thinner thinner =
              MethodOptions.withQueries(thinners.get(i), fold.scaler().apply(queries));
          Thinning result = thin(thinner, fold, number, terminal);
          scores.get(i).addRun(result);
          judge.score(result.rows(), thinner.k(), thinner.metric(), scores.get(i));
          judge.time(result.rows(), thinner.k(), thinner.metric(), scores.get(i));
        }
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new ComparisonTable(table, settings.k(), folds, seconds, whole, thinners, scores);
  }

  private Thinning thin(Thinner thinner, Fold fold, int number, Terminal terminal) {
    String where = MethodOptions.namesOf(thinner) + ", fold " + (number + 1) + " of " + folds;
    RunOptions options =
        flags
            .toOptions()
            .withProgress((stage, done, of) -> terminal.onProgress(where + ": " + stage, done, of));
    try {
      return thinner.thin(fold.training(), options);
    } catch (IllegalArgumentException e) {
      throw new InputException(where + ": " + e.getMessage());
    }
  }
}
