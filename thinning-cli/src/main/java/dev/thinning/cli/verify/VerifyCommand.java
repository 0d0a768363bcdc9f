package dev.thinning.cli.verify;

import static dev.thinning.input.Words.format;

import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Weights;
import dev.thinning.cli.options.LoadedTable;
import dev.thinning.cli.options.MetricName;
import dev.thinning.cli.options.Models;
import dev.thinning.cli.options.Places;
import dev.thinning.cli.options.ReadingOptions;
import dev.thinning.cli.options.WeightsOption;
import dev.thinning.cli.output.ExitCodes;
import dev.thinning.cli.output.ProgressDisplay;
import dev.thinning.cli.verify.oracle.Comparison;
import dev.thinning.cli.verify.oracle.PlainClassifier;
import dev.thinning.files.FileInternals;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import dev.thinning.input.Quotes;
import dev.thinning.input.Shares;
import dev.thinning.model.Pedigree;
import dev.thinning.selection.audit.Audit;
import dev.thinning.work.Job;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thin verify}. */
@Command(
    name = "verify",
    description =
        "Compares the full and the thinned classifier by plain search, and says whether that is a proof or a sample. Exits 1 if they differ.",
    footer = {
      "%nExamples:",
      "  thin verify data.csv few.safetensors",
      "  thin verify data.csv thinned.csv --scale standard"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class VerifyCommand implements Callable<Integer> {
  private static final String ONLY_GIVEN =
      Standing.SAMPLE + "only the rows of --queries were tried.";

  private enum Promise {
    EXACT,
    BOUNDARY,
    APPROX
  }

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FULL", description = "The original training set.")
  private Path fullFile;

  @Parameters(index = "1", paramLabel = "THINNED", description = "Its model, or the thinned file.")
  private Path thinnedFile;

  @Option(names = "-k", paramLabel = "N", description = "The classifier's k. Default: 1.")
  private int k = 1;

  @Option(
      names = {"--method", "--promise"},
      paramLabel = "exact|boundary|approx",
      description =
          "Check the labels in order (exact), the winner away from ties (boundary), or count the changed winners (approx). Default: a model's own promise, or exact.")
  private @Nullable Promise method;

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
      paramLabel = "euclidean|manhattan|cosine|haversine",
      description =
          "The classifier's distance. Default: euclidean. manhattan implies --method approx, and so does cosine with --queries.")
  private MetricName metric = MetricName.EUCLIDEAN;

  @Mixin private WeightsOption votes;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "The time for checking each missing row by geometry. Default: 30s.")
  private Duration timeLimit = Duration.ofSeconds(30);

  @Mixin private ReadingOptions reading;

  private Weights weights = Weights.UNIFORM;

  @Override
  public Integer call() throws IOException {
    Optional<KnnModel> model = Models.find(thinnedFile, spec);
    return model.isPresent() ? verify(model.get()) : verifyRows();
  }

  private int verifyRows() throws IOException {
    weights = votes.weights();
    Promise promise = promise();
    TableReader reader = reading.reader();
    Table full = requireRows(fullFile, reader.read(fullFile));
    Table thinned = requireRows(thinnedFile, reader.readSubset(full, thinnedFile));
    Table given = queryFile == null ? null : reader.readQueries(full, queryFile);
    reading.requireUsed(full, thinned, given == null ? full : given);
    LoadedTable input = LoadedTable.announce(full, reading, metric.metric(), out());
    Optional.ofNullable(given)
        .flatMap(Table::matchWarning)
        .ifPresent(warning -> input.warn(warning, out()));
    Optional.ofNullable(given).ifPresent(input::requireMeasurable);
    Scaler scaler = input.fitScaler();
    Stream.of(full, thinned)
        .forEach(
            table ->
                Verifier.requireMeasurable(
                    table, Internals.surfaceOf(metric.metric()), scaler::apply));
    return hold(
        KnnModel.of(thinned.toReferenceSet(scaler), k, metric.metric(), weights),
        thinned::place,
        promise,
        full,
        given);
  }

  /** A model states the settings, and its own promise unless an option asks for another. */
  private int verify(KnnModel model) throws IOException {
    Pedigree pedigree = Internals.partsOf(model).pedigree();
    k = pedigree.fullK();
    metric = MetricName.valueOf(model.metric().toString().toUpperCase(Locale.ROOT));
    weights = model.weights();
    if (method == null && tolerance == null && metric != MetricName.MANHATTAN) {
      method =
          model.guarantee() == Guarantee.EXACT
              ? Promise.EXACT
              : model.guarantee() == Guarantee.BOUNDARY ? Promise.BOUNDARY : null;
    }
    if (tolerance == null
        && queryFile != null
        && pedigree.tolerance().isPresent()
        && (method == null || method == Promise.APPROX)) {
      tolerance = Shares.percent(pedigree.tolerance().getAsDouble());
    }
    Promise promise = promise();
    // Training cannot have used a row that lacks a value, unless the model fills it.
    Table full =
        requireRows(
            fullFile, FileInternals.readTraining(reading.reader().dropMissing(), model, fullFile));
    Table given =
        queryFile == null ? null : reading.readerWithoutLabels().readQueries(model, queryFile);
    reading.requireUsed(full, given == null ? full : given);
    ModelClaims claims = new ModelClaims(Internals.withoutMarkers(model), full, out());
    if (given != null) {
      Places.of(model).ifPresent(places -> places.requireQueries(given));
      given
          .matchWarning()
          .ifPresent(warning -> out().println("Warning: " + Quotes.printable(warning) + "."));
    }
    claims.announce();
    if (method == null && tolerance == null) {
      return claims.passesSample(given) ? 0 : ExitCodes.DIFFERENT;
    }
    int status = hold(model, row -> "row " + (row + 1) + " of the model", promise, full, given);
    return claims.holdsCover() ? status : ExitCodes.DIFFERENT;
  }

  /** Holds a model to a promise, and returns the exit status. */
  private int hold(
      KnnModel model,
      IntFunction<String> places,
      Promise promise,
      Table full,
      @Nullable Table given) {
    if (promise == Promise.APPROX) {
      if (given == null) {
        throw new InputException(
            "a share of changed predictions needs --queries, with rows like real ones");
      }
      BigDecimal allowed = tolerance == null ? BigDecimal.ZERO : parseShare(tolerance);
      return judge(Changes.count(full, model, given), given.size(), allowed);
    }
    Verifier verifier = new Verifier(full, model, promise == Promise.BOUNDARY);
    if (given == null) {
      return search(verifier, full, model.size(), places);
    }
    if (printComparisons(verifier, verifier.compare(given), given, full.classes())) {
      return ExitCodes.DIFFERENT;
    }
    out().println(ONLY_GIVEN);
    return 0;
  }

  private Promise promise() {
    if (tolerance != null && method != null && method != Promise.APPROX) {
      throw new InputException(
          "--tolerance applies only to --method approx, since the other promises allow no change");
    }
    if (queryFile != null && spec.commandLine().getParseResult().hasMatchedOption("--time-limit")) {
      throw new InputException("--time-limit has no effect with --queries, which are all tried");
    }
    if (method != null && method != Promise.APPROX && metric == MetricName.MANHATTAN) {
      throw new InputException(
          format(
              "--method %s is a promise about Euclidean, cosine or haversine distance, and cannot be checked under --metric %s. To count changed predictions, use --method approx with --queries",
              method.name().toLowerCase(Locale.ROOT), metric.name().toLowerCase(Locale.ROOT)));
    }
    if (method == Promise.BOUNDARY && weights != Weights.UNIFORM) {
      throw new InputException(
          "--method boundary is a promise about plain votes, and cannot be checked under --weights distance");
    }
    boolean counts =
        metric == MetricName.MANHATTAN
            || (metric == MetricName.COSINE && method == null && queryFile != null);
    if (tolerance != null || counts) {
      return Promise.APPROX;
    }
    return method == null ? Promise.EXACT : method;
  }

  /** Tries the hard queries, and turns to the geometry only if they all agree. */
  private int search(Verifier verifier, Table full, int kept, IntFunction<String> places) {
    List<Comparison> all = new ArrayList<>(verifier.compare(verifier.hardQueries()));
    Optional<Audit> audit =
        all.stream().anyMatch(verifier::breaks) ? Optional.empty() : Optional.of(audit(verifier));
    audit.flatMap(Audit::witness).flatMap(verifier::differenceNear).ifPresent(all::add);
    if (printComparisons(verifier, all, null, full.classes())) {
      if (2 * verifier.subset().foreign().size() > kept) {
        out()
            .println(
                "Most of these rows are not in the full set. If thin compress made them, they keep the accuracy, not the answers: see its report.");
      }
      return ExitCodes.DIFFERENT;
    }
    new Standing(audit.orElseThrow(), verifier.subset(), k, method == Promise.BOUNDARY)
        .print(full.size(), places, out());
    return 0;
  }

  private Audit audit(Verifier verifier) {
    try (ProgressDisplay terminal = new ProgressDisplay()) {
      int threads = Runtime.getRuntime().availableProcessors();
      return verifier.audit(new Job(threads, timeLimit, Job.defaultMemory(), terminal::onProgress));
    }
  }

  /** Prints the agreement and the first difference, and returns whether there is one. */
  private boolean printComparisons(
      Verifier verifier, List<Comparison> all, @Nullable Table given, List<String> classes) {
    boolean inOrder = method != Promise.BOUNDARY;
    int[] broken =
        IntStream.range(0, all.size()).filter(i -> verifier.breaks(all.get(i))).toArray();
    long skipped = inOrder ? 0 : all.stream().filter(Comparison::tied).count();
    printAgreement(all.size() - skipped, broken.length, inOrder);
    if (skipped > 0) {
      out().println(format("Left out %,d more that have a distance tie.", skipped));
    }
    if (broken.length == 0) {
      return false;
    }
    Comparison first = all.get(broken[0]);
    String place = given == null ? "" : " (" + given.place(broken[0]) + ")";
    out().println("Differing query: " + join(first.query()) + place);
    out().println("  full:    " + describe(first.full(), classes));
    out().println("  thinned: " + describe(first.thinned(), classes));
    if (weights == Weights.UNIFORM && all.stream().noneMatch(Comparison::breaksBoundary)) {
      out()
          .println(
              "Away from ties the winner never changed. To check only that, add --method boundary.");
    }
    return true;
  }

  private int judge(long changed, int queries, BigDecimal allowed) {
    printAgreement(queries, changed, false);
    out().println(ONLY_GIVEN);
    if (BigDecimal.valueOf(changed).compareTo(allowed.multiply(BigDecimal.valueOf(queries))) <= 0) {
      return 0;
    }
    out()
        .println(
            "Too many changed: the tolerance is " + Shares.percent(allowed.doubleValue()) + ".");
    return ExitCodes.DIFFERENT;
  }

  private static BigDecimal parseShare(String text) {
    try {
      BigDecimal share = Shares.parse(text);
      if (share.signum() >= 0 && share.compareTo(BigDecimal.ONE) < 0) {
        return share;
      }
    } catch (NumberFormatException e) {
      throw notAShare(text);
    }
    throw notAShare(text);
  }

  private static InputException notAShare(String text) {
    return new InputException("--tolerance must be a share such as 1%, not " + Quotes.quote(text));
  }

  private Table requireRows(Path file, Table table) {
    if (k < 1 || k > table.size()) {
      throw new InputException(
          file + ": k must be between 1 and the number of rows, " + table.size() + ", not " + k);
    }
    return table;
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private void printAgreement(long checked, long broken, boolean inOrder) {
    // Rounded down, so that 100% means all.
    double percent = checked == 0 ? 100 : Math.floor(1e4 * (checked - broken) / checked) / 100;
    out()
        .println(
            format(
                "Agreement: %,d of %,d %s queries (%.2f%%) have %s.",
                checked - broken,
                checked,
                queryFile == null ? "generated" : "given",
                percent,
                inOrder ? "the same labels in the same order" : "the same winning label"));
  }

  private static String join(List<Double> query) {
    return query.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private String describe(PlainClassifier.Answer answer, List<String> classes) {
    String winner = Quotes.quote(classes.get(answer.winner()));
    if (weights != Weights.UNIFORM) {
      winner += format(" with %.4g%% of the vote", 100 * Collections.max(answer.shares().values()));
    }
    return answer.labels().size() == 1
        ? winner
        : answer.labels().stream()
            .map(label -> Quotes.quote(classes.get(label)))
            .collect(Collectors.joining(", ", winner + " from ", ""));
  }
}
