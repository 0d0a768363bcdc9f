package dev.thinning.cli;

import dev.thinning.Thinner;
import dev.thinning.Thinners;
import java.util.Locale;

/** The values of {@code --method}. */
enum Method {
  EXACT,
  BOUNDARY;

  Thinner thinner(int k) {
    return this == EXACT ? Thinners.exact(k) : Thinners.boundary(k);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
