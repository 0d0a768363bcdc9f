package dev.thinning.cli.predict;

import dev.thinning.KnnModel;
import dev.thinning.cli.options.VerbatimOption;
import dev.thinning.files.InputException;
import dev.thinning.input.Quotes;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a line of answers says. */
final class AnswerOptions {
  private static final String UNKNOWN = "unknown";

  @Option(
      names = "--probabilities",
      description = "Print CSV with a header: the label, and then each class's share of the vote.")
  private boolean probabilities;

  @Option(
      names = "--max-distance",
      paramLabel = "R",
      description =
          "Answer unknown if the nearest row is further than this, in scaled units, or kilometres under haversine. Thinning lengthens distances, unless it had --cover.")
  private @Nullable Double maxDistance;

  @Option(
      names = "--unknown-label",
      paramLabel = "WORD",
      description = "The answer beyond --max-distance. Default: unknown.")
  private @Nullable String unknownLabel;

  @Mixin private VerbatimOption verbatim = new VerbatimOption();

  boolean wantsProbabilities() {
    return probabilities;
  }

  boolean isVerbatim() {
    return verbatim.isSet();
  }

  OptionalDouble maxDistance() {
    return maxDistance == null ? OptionalDouble.empty() : OptionalDouble.of(maxDistance);
  }

  /** Returns every possible answer: the classes, and then any word for a query that is too far. */
  List<String> answersOf(KnnModel model) {
    if (maxDistance == null) {
      if (unknownLabel != null) {
        throw new InputException("--unknown-label has no effect without --max-distance");
      }
      return model.classes();
    }
    if (!(maxDistance >= 0)) {
      throw new InputException("--max-distance must be at least 0, not " + maxDistance);
    }
    String word = Objects.requireNonNullElse(unknownLabel, UNKNOWN);
    if (word.isBlank() || model.classes().contains(word)) {
      throw new InputException(
          (word.isBlank()
                  ? "an empty line means a dropped row"
                  : "a class is named " + Quotes.quote(word))
              + ", so --max-distance needs another word; give it with --unknown-label");
    }
    return Stream.concat(model.classes().stream(), Stream.of(word)).toList();
  }
}
