package dev.thinning.cli.options;

import java.util.Arrays;
import java.util.Iterator;

/** The methods, for the help and for shell completion. */
public final class MethodNames implements Iterable<String> {
  private static final String NAMES =
      "exact, boundary, approx, gabriel, rng, cnn, fcnn, rss, enn, renn, allknn, tomek, drop3 or random";

  /** The part of an option's help that lists the methods. */
  public static final String HELP =
      NAMES
          + ". Chain them as in 'enn(k=3)+exact'. compare and plot also take compress, alone or last.";

  @Override
  public Iterator<String> iterator() {
    return Arrays.asList(NAMES.split(", | or ")).iterator();
  }
}
