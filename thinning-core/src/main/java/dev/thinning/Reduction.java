package dev.thinning;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** What a {@link Reducer} made of a training set, and what it promises about that. Immutable. */
public sealed interface Reduction permits Thinning, Compression {
  /**
   * Returns the classifier that the promise is about.
   *
   * @throws IllegalStateException if this result has been serialized or is part of a host's model,
   *     which leaves the rows or their columns behind; {@link KnnModel#save save the model} instead
   */
  KnnModel toModel();

  /** Returns the number of kept rows or prototypes. */
  int size();

  /** Returns the number of rows that there were before. */
  default long sizeBefore() {
    return classCountsBefore().values().stream().mapToLong(Number::longValue).sum();
  }

  /** Returns the text form of the reducer that made this result. */
  String method();

  /** Returns the k to classify with. */
  int k();

  /** Returns the distance to classify with. */
  Metric metric();

  /** Returns the weights to classify with. */
  default Weights weights() {
    return Weights.UNIFORM;
  }

  /** Returns the kind of promise that holds against all the rows. */
  Guarantee guarantee();

  /** Returns the promise in plain words. */
  String promise();

  /** Returns, as clauses, what a user should know beyond that, such as that a class is lost. */
  List<String> warnings();

  /** Returns why the method could not do as it was asked, as a clause, if it could not. */
  Optional<String> fallbackReason();

  /** Returns the number of rows that each label had before. */
  SortedMap<Integer, ? extends Number> classCountsBefore();

  /** Returns the number of kept rows or prototypes with each label. */
  SortedMap<Integer, Integer> classCountsAfter();

  /** Returns how long the computation took. */
  Duration elapsed();
}
