package dev.thinning.cli;

import static dev.thinning.cli.Summary.format;

import dev.thinning.cli.table.InputException;
import dev.thinning.cli.table.Scaler;
import dev.thinning.cli.table.Table;
import dev.thinning.cli.verify.Comparison;
import dev.thinning.cli.verify.HardQueries;
import dev.thinning.cli.verify.PlainClassifier;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description =
        "Compares the full and the thinned classifier by plain search. Exits 1 if they differ.",
    footer = "%nExample:%n  thin verify data.csv thinned.csv --scale standard")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FULL", description = "The original training set.")
  private Path fullFile;

  @Parameters(index = "1", paramLabel = "THINNED", description = "The thinned one.")
  private Path thinnedFile;

  @Option(names = "-k", paramLabel = "N", description = "The classifier's k. Default: 1.")
  private int k = 1;

  @Option(
      names = {"--method", "--promise"},
      paramLabel = "exact|boundary",
      description = "Check the labels in order (exact, the default), or the winner away from ties.")
  private Method promise = Method.EXACT;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "Rows to classify, with or without labels. Default: generated hard ones.")
  private @Nullable Path queryFile;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    Table full = reading.readLabelled(fullFile);
    Table thinned = reading.readLike(full, thinnedFile);
    Table given = queryFile == null ? null : reading.read(queryFile, full.columns().again(false));
    Scaler scaler = reading.fitScaler(full);
    List<String> classes = Table.classOrder(full.labels());
    PlainClassifier before = classifier(fullFile, full, scaler, classes);
    PlainClassifier after = classifier(thinnedFile, thinned, scaler, classes);
    double[][] queries =
        given == null ? HardQueries.generate(before, after) : scaler.apply(given.features());

    List<Comparison> all = Comparison.of(before, after, queries);
    List<Comparison> broken =
        all.stream()
            .filter(promise == Method.EXACT ? Comparison::breaksExact : Comparison::breaksBoundary)
            .toList();
    PrintWriter out = spec.commandLine().getOut();
    printAgreement(all, broken.size(), out);
    if (broken.isEmpty()) {
      return 0;
    }
    Comparison first = broken.get(0);
    out.println(
        "Differing query: "
            + (given == null
                ? join(scaler.undo(queries[first.query()]))
                : join(given.features()[first.query()])
                    + " (line "
                    + given.lines().lineOf(first.query())
                    + ")"));
    out.println("  full:    " + describe(first.full(), classes));
    out.println("  thinned: " + describe(first.thinned(), classes));
    if (all.stream().noneMatch(Comparison::breaksBoundary)) {
      out.println(
          "Away from ties the winner never changed. To check only that, add --method boundary.");
    }
    return Thin.DIFFERENT;
  }

  private PlainClassifier classifier(Path file, Table table, Scaler scaler, List<String> classes) {
    if (k < 1 || k > table.size()) {
      throw new InputException(
          file + ": k must be between 1 and the number of rows, " + table.size() + ", not " + k);
    }
    int[] labels = table.classNumbers(classes);
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] < 0) {
        throw new InputException(
            "%s: line %s has the label %s, which the full set lacks"
                .formatted(
                    file,
                    table.lines().lineOf(row),
                    InputException.quote(table.labels().get(row))));
      }
    }
    return new PlainClassifier(scaler.apply(table.features()), labels, k);
  }

  private void printAgreement(List<Comparison> all, int broken, PrintWriter out) {
    long skipped = promise == Method.EXACT ? 0 : all.stream().filter(Comparison::tied).count();
    long checked = all.size() - skipped;
    // Rounded down, so that 100% means all.
    double percent = checked == 0 ? 100 : Math.floor(1e4 * (checked - broken) / checked) / 100;
    out.println(
        format(
            "Agreement: %,d of %,d %s queries (%.2f%%) have %s.",
            checked - broken,
            checked,
            queryFile == null ? "generated" : "given",
            percent,
            promise == Method.EXACT
                ? "the same labels in the same order"
                : "the same winning label"));
    if (skipped > 0) {
      out.println(format("Left out %,d more that have a distance tie.", skipped));
    }
  }

  private static String join(double[] query) {
    return Arrays.stream(query).mapToObj(Double::toString).collect(Collectors.joining(","));
  }

  private static String describe(PlainClassifier.Answer answer, List<String> classes) {
    String winner = InputException.quote(classes.get(answer.winner()));
    return answer.labels().size() == 1
        ? winner
        : answer.labels().stream()
            .map(label -> InputException.quote(classes.get(label)))
            .collect(Collectors.joining(", ", winner + " from ", ""));
  }
}
