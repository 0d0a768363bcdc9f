package dev.thinning.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How a model was made, and what it promises.
 *
 * @param method the text form that made it
 * @param guarantee the kind of promise, in lower case
 * @param trainingRows how many rows it was made from
 * @param fullK the k of the classifier on those rows that it stands in for
 * @param learned whether its rows are prototypes
 * @param tolerance the share of answers that may change, if the promise has one
 * @param cover the distance within which every training row has one of the model's, if promised
 * @param release the version of this library that made it
 */
public record Pedigree(
    String method,
    String guarantee,
    String promise,
    List<String> warnings,
    long trainingRows,
    int fullK,
    boolean learned,
    OptionalDouble tolerance,
    OptionalDouble cover,
    String release) {
  /** A jar's manifest would give the version of whichever jar this one is packed into. */
  public static final String THIS_RELEASE = "0.3.0";
}
