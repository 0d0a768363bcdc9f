package dev.thinning.cli.predict;

import dev.thinning.KnnModel;
import dev.thinning.cli.options.VerbatimOption;
import dev.thinning.files.InputException;
import dev.thinning.input.Quotes;
import dev.thinning.input.Shares;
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
      description =
          "Print CSV with a header: the label, each class's probability, and for prototypes the novelty.")
  private boolean probabilities;

  @Option(
      names = "--unknown",
      paramLabel = "P%",
      description =
          "For prototypes: answer unknown if a query is stranger than all but this share of known rows. It misses a stranger that lies where a known class does.")
  private @Nullable String unknownShare;

  @Option(
      names = "--max-distance",
      paramLabel = "R",
      description =
          "Answer unknown if the nearest row is further than this, in scaled units, or kilometres under haversine. Thinning lengthens distances, unless it had --cover.")
  private @Nullable Double maxDistance;

  @Option(
      names = "--unknown-label",
      paramLabel = "WORD",
      description = "The answer under --unknown and --max-distance. Default: unknown.")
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

  /** Returns the novelty above which a query is unknown. */
  OptionalDouble maxNovelty() {
    if (unknownShare == null) {
      return OptionalDouble.empty();
    }
    try {
      double share = Shares.parse(unknownShare.strip()).doubleValue();
      if (share > 0 && share < 1) {
        return OptionalDouble.of(1 - share);
      }
      throw new NumberFormatException();
    } catch (NumberFormatException e) {
      throw new InputException(
          "--unknown takes a share between 0% and 100%, such as 5%, not "
              + Quotes.quote(unknownShare));
    }
  }

  /** Returns every possible answer: the classes, and then any word for a query that is refused. */
  List<String> answersOf(KnnModel model) {
    if (maxDistance == null && unknownShare == null) {
      if (unknownLabel != null) {
        throw new InputException(
            "--unknown-label has no effect without --max-distance or --unknown");
      }
      return model.classes();
    }
    if (maxDistance != null && !(maxDistance >= 0)) {
      throw new InputException("--max-distance must be at least 0, not " + maxDistance);
    }
    if (unknownShare != null && !model.hasNovelty()) {
      throw new InputException(
          "--unknown needs the novelty that only a --model of compress has; for rows, give --max-distance");
    }
    String word = Objects.requireNonNullElse(unknownLabel, UNKNOWN);
    if (word.isBlank() || model.classes().contains(word)) {
      throw new InputException(
          (word.isBlank()
                  ? "an empty line means a dropped row"
                  : "a class is named " + Quotes.quote(word))
              + ", so "
              + (unknownShare == null ? "--max-distance" : "--unknown")
              + " needs another word; give it with --unknown-label");
    }
    return Stream.concat(model.classes().stream(), Stream.of(word)).toList();
  }
}
