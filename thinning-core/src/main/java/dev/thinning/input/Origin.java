package dev.thinning.input;

import java.util.function.UnaryOperator;

/**
 * What is known of where some rows came from, beyond their values.
 *
 * @param rounding gives a new row as it will be once it is stored there, and read again
 * @param longitudeFirst whether there are two features, named as a longitude and then a latitude
 */
public record Origin(UnaryOperator<double[]> rounding, boolean longitudeFirst) {
  /** Arrays, for which new rows stay doubles. */
  public static final Origin ARRAYS = new Origin(UnaryOperator.identity(), false);
}
