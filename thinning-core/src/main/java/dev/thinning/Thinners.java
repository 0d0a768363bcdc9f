package dev.thinning;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built-in thinning methods. */
public final class Thinners {
  private static final Pattern TEXT_FORM =
      Pattern.compile("\\s*(\\w+)\\s*(?:\\(\\s*k\\s*=\\s*(-?\\d{1,9})\\s*\\))?\\s*");

  private Thinners() {}

  /**
   * Keeps the k-relevant rows, and promises {@link Guarantee#EXACT}. It is safe under any host's
   * rules for ties and votes.
   *
   * <p>A row is k-relevant if some closed ball holds it and a row of another label, with fewer than
   * k rows strictly inside. A row that misses by less than a relative 1e-9 is kept too, so that
   * classifiers that work in doubles agree. Of identical rows only the first k are kept, and of a
   * single class only the first k rows.
   *
   * @throws IllegalArgumentException if k is below 1
   */
  public static Thinner exact(int k) {
    return new GeometricThinner(Guarantee.EXACT, k);
  }

  /**
   * Keeps the rows that shape the decision boundary, and promises {@link Guarantee#BOUNDARY}. For k
   * = 1 they are Eppstein's relevant points, with the first row at each location standing for it.
   *
   * <p>For larger k they are the rows of the decision facets of the order-k Voronoi diagram, with
   * more added until the kept set has the same facets. If the time or memory limit is reached, the
   * result is that of {@link #exact} instead, and {@link Thinning#fallbackReason} says why.
   *
   * @throws IllegalArgumentException if k is below 1
   */
  public static Thinner boundary(int k) {
    return new GeometricThinner(Guarantee.BOUNDARY, k);
  }

  /**
   * Reads a thinner's text form, such as {@code exact(k=3)}. A bare name means k = 1.
   *
   * @throws IllegalArgumentException if the text describes no thinner
   */
  public static Thinner parse(String text) {
    Matcher form = TEXT_FORM.matcher(text);
    if (!form.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a thinner such as exact(k=3)");
    }
    int k = form.group(2) == null ? 1 : Integer.parseInt(form.group(2));
    return switch (form.group(1)) {
      case "exact" -> exact(k);
      case "boundary" -> boundary(k);
      default ->
          throw new IllegalArgumentException(
              "Unknown method '" + form.group(1) + "'; the methods are exact and boundary");
    };
  }
}
