package dev.thinning;

import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.util.List;
import java.util.OptionalDouble;

/** All that a {@link KnnModel} says of one query. Immutable. */
public final class Prediction {
  private final int label;
  private final int place;
  private final List<String> classes;
  private final double[] probabilities;
  private final OptionalDouble novelty;
  private final List<Neighbor> neighbors;

  /** Takes the answer's label, and its place among the classes. */
  Prediction(
      int label,
      int place,
      List<String> classes,
      double[] probabilities,
      OptionalDouble novelty,
      List<Neighbor> neighbors) {
    this.novelty = novelty;
    this.label = label;
    this.place = place;
    this.classes = classes;
    this.probabilities = probabilities;
    this.neighbors = neighbors;
  }

  /** Returns the label that wins the vote. */
  public int label() {
    return label;
  }

  /** Returns the name of its class. */
  public String className() {
    return classes.get(place);
  }

  /**
   * Returns each class's {@link KnnModel#probabilities probability}, in the order of {@link
   * KnnModel#classes}.
   */
  public double[] probabilities() {
    return probabilities.clone();
  }

  /** Writes the probabilities, and returns the label. */
  int writeTo(double[] into) {
    System.arraycopy(probabilities, 0, into, 0, probabilities.length);
    return label;
  }

  /** Returns the {@link KnnModel#novelty novelty}, if the model is of prototypes. */
  public OptionalDouble novelty() {
    return novelty;
  }

  /** Returns the k rows that voted, nearest first. */
  public List<Neighbor> neighbors() {
    return neighbors;
  }

  @Override
  public String toString() {
    return Words.format(
        "%s with %.3g%% %s; the nearest is %s",
        Quotes.quote(className()),
        100 * probabilities[place],
        novelty.isEmpty()
            ? "of the vote"
            : Words.format("probability, and a novelty of %.3f", novelty.getAsDouble()),
        neighbors.get(0));
  }
}
