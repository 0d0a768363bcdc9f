package dev.thinning;

import dev.thinning.input.Words;
import dev.thinning.selection.Census;
import dev.thinning.selection.LostClasses;
import dev.thinning.sites.Points;
import dev.thinning.sites.Sites;
import dev.thinning.work.Job;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words what a user should know of the kept rows, beyond the promise. */
final class Warnings {
  /** If fewer rows than this share disagree with their earliest copy, that is not worth a word. */
  private static final double NOTABLE_SHARE = 0.001;

  private Warnings() {}

  /** Names the classes that can no longer be predicted. */
  static List<String> aboutLostClasses(Thinner thinner, ReferenceSet data, BitSet kept, Job job) {
    BitSet present = new BitSet();
    kept.stream().forEach(row -> present.set(data.classes()[row]));
    Census census = data.census();
    int[] outvoted =
        LostClasses.outvoted(
                data.measuredBy(thinner.metric(), thinner.weights()), kept, thinner.k(), job)
            .stream()
            .toArray();
    List<String> warnings = new ArrayList<>();
    aboutEmptiedClasses(census, present::get).ifPresent(warnings::add);
    if (outvoted.length > 0) {
      warnings.add(
          "other classes outvote the rows left of "
              + census.list(outvoted)
              + so(outvoted)
              + " will seldom or never be predicted");
    }
    return warnings;
  }

  static Optional<String> aboutEmptiedClasses(Census census, IntPredicate hasRowsLeft) {
    int[] gone =
        IntStream.range(0, census.classes())
            .filter(label -> census.count(label) > 0 && !hasRowsLeft.test(label))
            .toArray();
    return gone.length == 0
        ? Optional.empty()
        : Optional.of(
            "no row is left of " + census.list(gone) + so(gone) + " will never be predicted");
  }

  static String aboutUnreachedClasses(Census census, int[] classes) {
    return "other classes' prototypes are nearer to the rows of "
        + census.list(classes)
        + so(classes)
        + " will seldom or never be predicted";
  }

  /** Words clauses for the end of a result's text. */
  static String asSentences(List<String> warnings) {
    return warnings.stream()
        .map(warning -> " Warning: " + warning + ".")
        .collect(Collectors.joining());
  }

  private static String so(int[] classes) {
    return classes.length == 1 ? ", so it" : ", so they";
  }

  /** Says if rows were dropped at locations with several labels, where a host's ties decide. */
  static Optional<String> aboutMixedLocations(Points rows, int[] classes, BitSet kept) {
    return aboutTies(
        rows,
        classes,
        here -> !IntStream.of(here).allMatch(kept::get),
        rows.size(),
        ", where the kept rows follow the earliest. A library that picks among identical rows in its own way will change more answers; exact keeps the class frequencies there");
  }

  /**
   * Says the same of an exact selection. That has every such location whole, but a host's tree is
   * another once any row has gone.
   */
  static Optional<String> aboutTreeTies(Points rows, int[] classes, BitSet kept) {
    int[] left = kept.stream().toArray();
    return left.length == rows.size()
        ? Optional.empty()
        : aboutTies(
            rows.select(left),
            IntStream.of(left).map(row -> classes[row]).toArray(),
            here -> true,
            rows.size(),
            ". A library that picks among identical rows in its own way will change answers there, as it would if the rows were shuffled");
  }

  private static Optional<String> aboutTies(
      Points rows, int[] classes, Predicate<int[]> counts, int total, String consequence) {
    int locations = 0;
    long dissenters = 0;
    for (int[] here : Sites.repeatedLocations(rows).toList()) {
      long others = IntStream.of(here).filter(row -> classes[row] != classes[here[0]]).count();
      if (others > 0 && counts.test(here)) {
        locations++;
        dissenters += others;
      }
    }

    return dissenters <= NOTABLE_SHARE * total
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "identical rows have different labels at %,d location%s%s",
                locations, locations == 1 ? "" : "s", consequence));
  }
}
