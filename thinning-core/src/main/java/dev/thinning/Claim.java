package dev.thinning;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** What a result says of itself: the kind of promise, its wording, and any measurements. */
record Claim(
    Guarantee guarantee,
    String promise,
    @Nullable AgreementCurve curve,
    SortedMap<Integer, ClassAgreement> classAgreement,
    List<String> warnings)
    implements Serializable {
  /** A claim in a model of format 1 lacks the last two parts. */
  Claim {
    classAgreement = Objects.requireNonNullElse(classAgreement, Collections.emptySortedMap());
    warnings = List.copyOf(Objects.requireNonNullElse(warnings, List.of()));
  }

  Claim(Guarantee guarantee, String promise) {
    this(guarantee, promise, null, Collections.emptySortedMap(), List.of());
  }

  /** Returns these measurements under another promise. */
  Claim promising(Guarantee other, String words) {
    return new Claim(other, words, curve, classAgreement, warnings);
  }

  Claim warningOf(List<String> others) {
    return new Claim(guarantee, promise, curve, classAgreement, others);
  }

  static final Claim ALL_KEPT =
      new Claim(Guarantee.EXACT, "All rows are kept, so no prediction changes.");

  static final Claim NOTHING = new Claim(Guarantee.NONE, "Predictions may change.");

  /** What every promise that rests on the order of the rows must add. */
  static final String EARLIER_ROW_TIES =
      "distance ties go to the earlier row, which a library that searches a tree may not respect";

  static Claim exact(int k) {
    return new Claim(
        Guarantee.EXACT,
        nothingChanges(k) + ". (Other libraries may break exact ties differently.)");
  }

  /** Adds the promise of a cover. */
  Claim covering(String distance) {
    return promising(
        guarantee,
        promise
            + " Every dropped row has a kept row within "
            + distance
            + ", and no query's nearest distance grows by more than that.");
  }

  /** The claim of {@link Copies#FIRST}. */
  static Claim exactForEarlierRows(int k) {
    return new Claim(
        Guarantee.EXACT, nothingChanges(k) + ", but only if " + EARLIER_ROW_TIES + ".");
  }

  private static String nothingChanges(int k) {
    return k == 1
        ? "No 1-NN prediction changes"
        : "No prediction or probability changes, for any k up to " + k;
  }

  static Claim boundary(int k, boolean onSphere) {
    return new Claim(
        Guarantee.BOUNDARY,
        "No "
            + k
            + "-NN prediction changes, except at a query with "
            + (onSphere ? "a distance tie to within rounding" : "an exact distance tie")
            + "; a tie between identical rows is safe only in a library that takes the earlier row.");
  }
}
