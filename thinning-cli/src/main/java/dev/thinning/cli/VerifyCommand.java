package dev.thinning.cli;

import static dev.thinning.cli.Words.format;

import dev.thinning.Metric;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.cli.verify.Comparison;
import dev.thinning.cli.verify.HardQueries;
import dev.thinning.cli.verify.PlainClassifier;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.text.Quotes;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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

@Command(
    name = "verify",
    description =
        "Compares the full and the thinned classifier by plain search. Exits 1 if they differ.",
    footer = "%nExample:%n  thin verify data.csv thinned.csv --scale standard")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class VerifyCommand implements Callable<Integer> {
  private enum Promise {
    EXACT,
    BOUNDARY,
    APPROX
  }

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FULL", description = "The original training set.")
  private Path fullFile;

  @Parameters(index = "1", paramLabel = "THINNED", description = "The thinned one.")
  private Path thinnedFile;

  @Option(names = "-k", paramLabel = "N", description = "The classifier's k. Default: 1.")
  private int k = 1;

  @Option(
      names = {"--method", "--promise"},
      paramLabel = "exact|boundary|approx",
      description =
          "Check the labels in order (exact, the default), the winner away from ties (boundary), or count the changed winners (approx).")
  private Promise promise = Promise.EXACT;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "Rows to classify, with or without labels. Default: generated hard ones.")
  private @Nullable Path queryFile;

  @Option(
      names = "--tolerance",
      paramLabel = "P%",
      description = "Allow this share of the given queries to change. Implies --method approx.")
  private @Nullable String tolerance;

  @Option(
      names = "--metric",
      paramLabel = "euclidean|manhattan|cosine",
      description = "The classifier's distance, for --method approx. Default: euclidean.")
  private MetricName metric = MetricName.EUCLIDEAN;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() throws IOException {
    TableReader reader = reading.reader();
    Table full = requireRows(fullFile, reader.read(fullFile));
    Table thinned = requireRows(thinnedFile, reader.readSubset(full, thinnedFile));
    Table given = queryFile == null ? null : reader.readQueries(full, queryFile);
    Input.announce(full, reading, spec.commandLine().getOut());
    Scaler scaler = reading.fitScaler(full.rows());
    if (promise == Promise.APPROX || tolerance != null || metric != MetricName.EUCLIDEAN) {
      if (given == null) {
        throw new InputException(
            "a share of changed predictions needs --queries, with rows like real ones");
      }
      return countChanges(
          ReferenceSet.of(scaler.apply(full.rows()), full.labels()),
          ReferenceSet.of(scaler.apply(thinned.rows()), thinned.labels()),
          scaled(given, scaler));
    }
    PlainClassifier before = new PlainClassifier(scaled(full, scaler), full.labels(), k);
    PlainClassifier after = new PlainClassifier(scaled(thinned, scaler), thinned.labels(), k);
    return check(before, after, given, scaler, full.classes());
  }

  private int check(
      PlainClassifier before,
      PlainClassifier after,
      @Nullable Table given,
      Scaler scaler,
      List<String> classes) {
    double[][] queries =
        given == null ? HardQueries.generate(before, after) : scaled(given, scaler);

    List<Comparison> all = Comparison.of(before, after, queries);
    List<Comparison> broken =
        all.stream()
            .filter(promise == Promise.EXACT ? Comparison::breaksExact : Comparison::breaksBoundary)
            .toList();
    PrintWriter out = spec.commandLine().getOut();
    long skipped = promise == Promise.EXACT ? 0 : all.stream().filter(Comparison::tied).count();
    printAgreement(all.size() - skipped, broken.size(), promise == Promise.EXACT, out);
    if (skipped > 0) {
      out.println(format("Left out %,d more that have a distance tie.", skipped));
    }
    if (broken.isEmpty()) {
      return 0;
    }
    Comparison first = broken.get(0);
    out.println(
        "Differing query: "
            + (given == null
                ? join(scaler.undo(queries[first.query()]))
                : join(given.rows().get(first.query())) + " (" + given.place(first.query()) + ")"));
    out.println("  full:    " + describe(first.full(), classes));
    out.println("  thinned: " + describe(first.thinned(), classes));
    if (all.stream().noneMatch(Comparison::breaksBoundary)) {
      out.println(
          "Away from ties the winner never changed. To check only that, add --method boundary.");
    }
    return Thin.DIFFERENT;
  }

  private int countChanges(ReferenceSet full, ReferenceSet thinned, double[][] queries) {
    BigDecimal allowed = tolerance == null ? BigDecimal.ZERO : parseShare(tolerance);
    // A metric that the library does not know gets a plain scan.
    Metric scan = (a, b) -> metric.metric().distance(a, b);
    int[] before = ReferenceClassifier.of(full, k, scan).predict(queries);
    int[] after = ReferenceClassifier.of(thinned, k, scan).predict(queries);
    long changed = IntStream.range(0, before.length).filter(i -> before[i] != after[i]).count();
    printAgreement(queries.length, changed, false, spec.commandLine().getOut());
    BigDecimal most = allowed.multiply(BigDecimal.valueOf(queries.length));
    return BigDecimal.valueOf(changed).compareTo(most) > 0 ? Thin.DIFFERENT : 0;
  }

  private static BigDecimal parseShare(String text) {
    if (!text.matches("\\d{1,2}(\\.\\d+)?%|0(\\.\\d+)?")) {
      throw new InputException("--tolerance must be a share such as 1%, not " + Quotes.quote(text));
    }
    return new BigDecimal(text.replace("%", "e-2"));
  }

  private Table requireRows(Path file, Table table) {
    if (k < 1 || k > table.size()) {
      throw new InputException(
          file + ": k must be between 1 and the number of rows, " + table.size() + ", not " + k);
    }
    return table;
  }

  private static double[][] scaled(Table table, Scaler scaler) {
    return scaler.apply(table.rows()).toArray(double[][]::new);
  }

  private void printAgreement(long checked, long broken, boolean inOrder, PrintWriter out) {
    // Rounded down, so that 100% means all.
    double percent = checked == 0 ? 100 : Math.floor(1e4 * (checked - broken) / checked) / 100;
    out.println(
        format(
            "Agreement: %,d of %,d %s queries (%.2f%%) have %s.",
            checked - broken,
            checked,
            queryFile == null ? "generated" : "given",
            percent,
            inOrder ? "the same labels in the same order" : "the same winning label"));
  }

  private static String join(double[] query) {
    return Arrays.stream(query).mapToObj(Double::toString).collect(Collectors.joining(","));
  }

  private static String describe(PlainClassifier.Answer answer, List<String> classes) {
    String winner = Quotes.quote(classes.get(answer.winner()));
    return answer.labels().size() == 1
        ? winner
        : answer.labels().stream()
            .map(label -> Quotes.quote(classes.get(label)))
            .collect(Collectors.joining(", ", winner + " from ", ""));
  }
}
