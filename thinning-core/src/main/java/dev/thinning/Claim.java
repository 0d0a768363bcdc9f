package dev.thinning;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a result says of itself: the kind of promise, its wording, and any measurements. */
record Claim(Guarantee guarantee, String promise, @Nullable AgreementCurve curve)
    implements Serializable {
  static final Claim NOTHING = new Claim(Guarantee.NONE, "Predictions may change.", null);

  static Claim exact(int k) {
    return new Claim(
        Guarantee.EXACT,
        k == 1
            ? "No 1-NN prediction changes, for any query, even on a tie."
            : "No prediction or probability changes, for any query and any k up to " + k + ".",
        null);
  }

  static Claim boundary(int k) {
    return new Claim(
        Guarantee.BOUNDARY,
        "No " + k + "-NN prediction changes, except at a query with an exact distance tie.",
        null);
  }

  /** Formats numbers alike in every locale. */
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
