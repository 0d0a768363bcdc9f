package dev.thinning;

import dev.thinning.input.ClassNames;
import dev.thinning.input.Quotes;
import dev.thinning.input.RowWeights;
import dev.thinning.selection.Census;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How much the rows of each class count, beyond their own weights.
 *
 * @param balanced whether all classes count alike, however many rows they have
 * @param byName otherwise, the weights that are not 1
 */
@SuppressWarnings("serial")
record ClassWeights(boolean balanced, SortedMap<String, Double> byName) implements Serializable {
  static final ClassWeights EVEN = new ClassWeights(false, new TreeMap<>());
  static final ClassWeights BALANCED = new ClassWeights(true, new TreeMap<>());

  static ClassWeights of(Map<String, Double> weights) {
    weights.forEach(
        (name, weight) -> {
          if (!RowWeights.isUsual(weight)) {
            throw new IllegalArgumentException(
                "The weight of class "
                    + Quotes.quote(name)
                    + " must be "
                    + RowWeights.USUAL
                    + ", not "
                    + weight);
          }
        });
    return new ClassWeights(false, new TreeMap<>(weights));
  }

  /** Reads {@code balanced} or {@code a:3;b:1}. */
  static ClassWeights parse(String text) {
    if (text.equalsIgnoreCase("balanced")) {
      return BALANCED;
    }
    Map<String, Double> weights = new HashMap<>();
    for (String part : text.split(";", -1)) {
      if (!part.matches("[^:]*:-?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?")) {
        throw new IllegalArgumentException(
            "classWeights must be balanced, or such as a:3;b:1, not " + Quotes.quote(text));
      }
      String name = ClassNames.unescape(part.substring(0, part.indexOf(':')));
      if (weights.put(name, Double.valueOf(part.substring(part.indexOf(':') + 1))) != null) {
        throw new IllegalArgumentException("Class " + Quotes.quote(name) + " has two weights");
      }
    }
    return of(weights);
  }

  /** Returns these weights without those of the classes that a census lacks. */
  ClassWeights among(Census census) {
    SortedMap<String, Double> known = new TreeMap<>(byName);
    known.keySet().removeIf(name -> census.lookUp(name).isEmpty());
    return new ClassWeights(balanced, known);
  }

  /**
   * Returns how much each class counts, from the weight of its rows.
   *
   * @throws IllegalArgumentException if a name is that of no class
   */
  double[] masses(Census census, double[] rowWeights) {
    double[] masses =
        Arrays.stream(rowWeights).map(weight -> balanced ? Math.signum(weight) : weight).toArray();
    if (byName.keySet().stream().map(census::find).distinct().count() < byName.size()) {
      throw new IllegalArgumentException("Two of the class weights " + this + " are for one class");
    }
    byName.forEach((name, weight) -> masses[census.find(name)] *= weight);
    return masses;
  }

  @Override
  public String toString() {
    return balanced
        ? "balanced"
        : byName.entrySet().stream()
            .map(
                entry ->
                    ClassNames.escape(entry.getKey()) + ":" + TextForm.number(entry.getValue()))
            .collect(Collectors.joining(";"));
  }
}
