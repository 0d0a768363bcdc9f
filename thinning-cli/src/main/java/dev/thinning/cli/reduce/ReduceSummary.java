package dev.thinning.cli.reduce;

import static dev.thinning.input.Words.format;

import dev.thinning.ClassAgreement;
import dev.thinning.Guarantee;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Thinner;
import dev.thinning.Thinning;
import dev.thinning.cli.options.MetricHint;
import dev.thinning.cli.options.Models;
import dev.thinning.files.Scaler;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a person what {@code reduce} did. */
final class ReduceSummary extends Summary {
  private static final double DISAPPOINTING_SHARE = 0.75;
  private static final int MANY_FEATURES = 5;

  private final Thinning result;

  ReduceSummary(ReducedTable reduced, PrintWriter out) {
    super(reduced, out);
    result = (Thinning) reduced.result();
  }

  @Override
  String classHeading() {
    return result.classAgreement().isEmpty() ? "" : "   predictions kept";
  }

  @Override
  String achievement() {
    return format("Kept %,d of", result.size());
  }

  @Override
  void printDetails(boolean forRows, @Nullable KnnModel written) {
    result
        .fallbackReason()
        .ifPresent(reason -> out.println(whatWasKeptInstead() + ", because " + reason + "."));
    out.println(result.promise());
    if (written != null) {
      out.println(Models.aboutBytes(written));
    }
    printClasses();
    if (result.k() > 1 && result.lowerBound().orElse(result.size()) < result.size()) {
      out.println(
          format(
              "%,d rows generate the decision boundary; the rest guard it.",
              result.lowerBound().getAsInt()));
    }
    if (result.undecided() > 0) {
      out.println(
          format("The time limit passed: %,d of the kept rows are undecided.", result.undecided()));
    } else if (isDisappointing()) {
      explainDisappointment();
    }
  }

  private String whatWasKeptInstead() {
    if (reduced.reducer().steps().size() > 1) {
      return "A step could not do as it was asked";
    }
    if (result.guarantee() == Guarantee.NONE) {
      return "The rows were chosen in haste";
    }
    return result.size() == result.originalSize()
        ? "All rows are kept"
        : "These are the rows of exact instead";
  }

  private boolean isDisappointing() {
    return ((Thinner) reduced.reducer()).guarantee().compareTo(Guarantee.BOUNDARY) <= 0
        && result.size() > DISAPPOINTING_SHARE * result.originalSize();
  }

  private void explainDisappointment() {
    Optional<MetricHint> hint = hint();
    if (hint.isPresent()) {
      out.println("Little can be dropped. " + hint.get().advice());
      return;
    }
    out.println("Little can be dropped: " + whyLittleIsDropped());
    out.println(
        "If some predictions may change, try thin compress, which keeps about the same accuracy with far fewer rows. Or try --tolerance 1% or --keep 10%.");
  }

  private Optional<MetricHint> hint() {
    return result.metric().equals(Metric.EUCLIDEAN) && reduced.scaler().kind() == Scaler.Kind.NONE
        ? MetricHint.of(reduced.table()).filter(hint -> hint.metric().equals(Metric.COSINE))
        : Optional.empty();
  }

  @Override
  String aboutClass(int classNumber) {
    if (result.classAgreement().isEmpty()) {
      return "";
    }
    ClassAgreement agreement = result.classAgreement().get(classNumber);
    return agreement == null
        ? "   no query got it"
        : format(
            "   %5.1f%% of %,d", Math.floor(1000 * agreement.share()) / 10, agreement.queries());
  }

  private String whyLittleIsDropped() {
    int features = reduced.table().featureNames().size();
    if (result.originalSize() < 4L * result.k() * reduced.table().classes().size()) {
      return "the classes have so few rows that nearly all lie at an edge. Check the label column.";
    }
    if (features >= MANY_FEATURES) {
      return "with "
          + features
          + " features nearly every row borders on another class in some direction. Exact thinning"
          + " fades with dimension.";
    }
    return "most rows border on another class, because the classes overlap or the set is small.";
  }
}
