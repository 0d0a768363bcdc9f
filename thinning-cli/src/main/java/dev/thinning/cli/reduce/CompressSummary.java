package dev.thinning.cli.reduce;

import static dev.thinning.input.Words.format;

import dev.thinning.Accuracy;
import dev.thinning.Compression;
import dev.thinning.CompressionTrial;
import dev.thinning.Compressor;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.cli.options.Models;
import dev.thinning.files.FileInternals;
import dev.thinning.input.Quotes;
import dev.thinning.input.Ranges;
import dev.thinning.input.Words;
import dev.thinning.model.Description;
import dev.thinning.model.ModelParts;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a person what {@code compress} did. */
final class CompressSummary extends Summary {

  private final Compression result;

  CompressSummary(ReducedTable reduced, PrintWriter out) {
    super(reduced, out);
    result = (Compression) reduced.result();
  }

  @Override
  String classHeading() {
    return result.trial().isPresent() ? "   recall before    after" : "";
  }

  @Override
  String achievement() {
    return "Learned " + Words.count(result.size(), "prototype") + " from";
  }

  @Override
  void printDetails(boolean forRows, @Nullable KnnModel written) {
    if (!result.isCompressed()) {
      printFailure();
      return;
    }
    out.println(
        result.trial().map(this::describe).orElseGet(this::describeNoTrial)
            + " Prototypes aim to keep the accuracy, not the answers.");
    result.fallbackReason().ifPresent(reason -> out.println("Note: " + reason + "."));
    KnnModel model = written == null ? result.toModel() : written;
    ModelParts parts = Internals.partsOf(model);
    out.println(Models.aboutBytes(model));
    if (!reduced.givesRows()) {
      out.println(
          "The model has " + Description.ofShape(parts).orElse("no map, since none helped") + ".");
    }
    printClasses();
    printEstimates();
    if (forRows && reduced.givesRows()) {
      printAboutRows(parts);
    }
  }

  private String describe(CompressionTrial trial) {
    return format(
        "Accuracy: about %.1f%%, where %d-NN on all rows has %.1f%%.",
        100 * trial.compressed().share(), reduced.reducer().k(), 100 * trial.full().share());
  }

  private String describeNoTrial() {
    return reduced.reducer() instanceof Compressor compressor && compressor.runsTrial()
        ? "The accuracy was not measured."
        : "The accuracy was not measured; thin compress does that with --trial.";
  }

  private void printEstimates() {
    out.println();
    if (reduced.table().rowWeights().length > 0 || result.method().contains("classWeights=")) {
      out.println("Each accuracy counts a row by its weight, so plain counts will differ.");
    }
    result.trial().ifPresent(this::printTrial);
    result.confidence().ifPresent(this::printConfidence);
  }

  /** A model knows all this itself. */
  private void printAboutRows(ModelParts parts) {
    out.println("These are new rows: use them with 1-NN.");
    if (parts.columns().hasCategories()) {
      out.println(
          "Each category is now a column of decimals, to compare with a query's 0 or 1. Do not round them.");
    }
    if (result.shareOutOfRange() > 0) {
      printOutOfRange();
    }
  }

  /** Names the feature whose range is left furthest. */
  private void printOutOfRange() {
    Ranges rows = Ranges.of(FileInternals.inPlace(reduced.table()));
    Ranges own = Ranges.of(reduced.rows());

    ToDoubleFunction<Integer> excess =
        axis ->
            Math.max(rows.low()[axis] - own.low()[axis], own.high()[axis] - rows.high()[axis])
                / Math.max(rows.extent(axis), Double.MIN_NORMAL);
    int axis =
        IntStream.range(0, rows.low().length)
            .boxed()
            .max(Comparator.comparingDouble(excess))
            .orElseThrow();
    out.println(
        format(
            "Note: %.0f%% of the values lie outside their feature's range. %s runs from %.4g to %.4g, and in the rows from %.4g to %.4g. Do not clip them or cast them to bytes; --in-range keeps them inside.",
            Math.ceil(100 * result.shareOutOfRange()),
            Quotes.quote(reduced.table().featureNames().get(axis)),
            own.low()[axis],
            own.high()[axis],
            rows.low()[axis],
            rows.high()[axis]));
  }

  @Override
  String aboutClass(int label) {
    return result
        .trial()
        .map(
            trial ->
                trial.full().recall().containsKey(label)
                    ? format(
                        "   %12.1f%% %7.1f%%",
                        100 * recall(trial.full(), label), 100 * recall(trial.compressed(), label))
                    : "   none held out")
        .orElse("");
  }

  private static double recall(Accuracy accuracy, int label) {
    return Objects.requireNonNull(accuracy.recall().get(label));
  }

  private void printTrial(CompressionTrial trial) {
    out.println(
        format(
            "An estimate, from a trial on %,d held-out rows (95%% margins):", trial.heldOutRows()));
    printAccuracy("all rows, k=" + reduced.reducer().k(), trial.full());
    result.peers().ifPresent(this::printPeers);
    printAccuracy("prototypes", trial.compressed());
    out.println(
        format(
            "  That is a %s of %.1f +/- %.1f points against k=%d, and %.1f%% of the answers changed.",
            trial.loss() > -0.0005 ? "loss" : "gain",
            100 * Math.abs(trial.loss()),
            100 * trial.lossMargin(),
            reduced.reducer().k(),
            100 * trial.changedShare()));
    if (reduced.reducer().steps().size() > 1) {
      out.println(
          "  The trial had only the rows that the steps before kept, which may be easier than new ones.");
    }
  }

  private void printPeers(Compression.Peers peers) {
    if (peers.bestK() != reduced.reducer().k()) {
      printAccuracy("all rows, best k=" + peers.bestK(), peers.knn());
    }
    printAccuracy("class means", peers.classMeans());
  }

  private void printConfidence(Compression.Confidence found) {
    if (found.heldOutRows() == 0) {
      out.println(
          "The model's probabilities and novelty are rough, since no row could be held out.");
      return;
    }
    out.println(
        format(
            "Probabilities, on %s: log loss %.3f, calibration error %.3f%s.%s",
            Words.count(found.heldOutRows(), "held-out row"),
            found.logLoss(),
            found.calibrationError(),
            Double.isNaN(found.auc()) ? "" : format(", AUC %.3f", found.auc()),
            found.isRough() ? " With so few, they and the novelty are rough." : ""));
  }

  private void printAccuracy(String classifier, Accuracy accuracy) {
    out.println(
        format(
            "  %-20s accuracy %s, balanced %.1f%%",
            classifier, accuracy, 100 * accuracy.balanced()));
  }

  private void printFailure() {
    out.println("Nothing was compressed: " + result.fallbackReason().orElseThrow() + ".");
    result.curve().stream()
        .min(Comparator.comparingDouble(CompressionTrial::loss))
        .ifPresent(
            best ->
                out.println(
                    format(
                        "The best trial, with %,d rows, was right on %s (balanced %.1f%%), and all rows on %s (%.1f%%).",
                        best.size(),
                        best.compressed(),
                        100 * best.compressed().balanced(),
                        best.full(),
                        100 * best.full().balanced())));
    out.println(
        "thin reduce keeps rows as they are, and can promise that no answer changes. Or give "
            + (result.curve().isEmpty()
                ? ""
                : "a larger "
                    + (result.method().contains("maxLoss=") ? "--max-loss" : "--near-best")
                    + ", or ")
            + "a size with --keep.");
  }
}
