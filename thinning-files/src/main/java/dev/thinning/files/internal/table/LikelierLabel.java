package dev.thinning.files.internal.table;

import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.format.Format;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds a column that is a far likelier label than the last, which was only a guess. Either its
 * name says so, or it looks like classes while the last looks like a feature.
 */
final class LikelierLabel {
  /** These count only if the values agree. */
  private static final Pattern WEAKER_NAME =
      Pattern.compile(
          "(?i)(.*[_. ])?label|(label|class|target)[_. ]?(id|name|code)|outcome|diagnosis|species");

  /** Only so many features are looked at, from the first. */
  static final int MOST_FEATURES = 1000;

  private static final int FEWEST_PEERS = 4;
  private static final double MOST_PEERS = 0.75;

  private final Format format;
  private final ColumnSelection columns;
  private final FileSchema layout;
  private final Tally label;
  private final IntFunction<Tally> features;
  private final int count;

  /** Takes the values of the label, and a way to those of the feature at each place. */
  LikelierLabel(Format format, ColumnSelection columns, Tally label, IntFunction<Tally> features) {
    this.format = format;
    this.columns = columns;
    this.label = label;
    this.features = features;
    layout = columns.layout();
    count = Math.min(MOST_FEATURES, columns.featureCount());
  }

  private boolean isOpen() {
    return columns.labelIsGuessed() && (label.distinct() == 1 || !isCalledLabel(columns.label()));
  }

  /** Returns whether the guess is poor, even if no column is better. */
  boolean lastLooksLikeFeature() {
    return isOpen()
        && !isHinted(columns.label())
        && label.isNumeric()
        && (label.looksLikeMeasurements()
            || (label.distinct() > Tally.MANY_CLASSES && hasPeersFrom(0)));
  }

  /** Returns its place among the features, if there is one. */
  OptionalInt find() {
    if (!isOpen()) {
      return OptionalInt.empty();
    }
    OptionalInt named =
        IntStream.range(0, columns.featureCount())
            .filter(place -> isCalledLabel(columns.feature(place)))
            .findFirst();
    if (named.isPresent()) {
      return named;
    }
    boolean unfit = label.distinct() == 1 || label.looksLikeMeasurements();
    if (!unfit && isHinted(columns.label())) {
      return OptionalInt.empty();
    }
    OptionalInt hinted =
        IntStream.range(0, count)
            .filter(place -> hasWeakerName(columns.feature(place)) && mayBeLabel(place))
            .findFirst();
    if (hinted.isPresent() || !columns.featuresAreGuessed()) {
      return hinted;
    }
    // Labels stand first if not last, or next to an id or the number of a subject.
    int first =
        count > 1 && (isId(0) || (!holdsWords(0) && holdsWords(1) && mayBeLabel(1))) ? 1 : 0;
    if (mayBeLabel(first) && (unfit || isOddOneOut(first) || aloneHasFewValues(first))) {
      return OptionalInt.of(first);
    }
    int[] others =
        IntStream.range(0, unfit ? count : 0).filter(this::mayBeLabel).limit(2).toArray();
    return others.length == 1 ? OptionalInt.of(others[0]) : OptionalInt.empty();
  }

  private boolean isCalledLabel(int column) {
    return layout.kind(column) != FileSchema.Kind.VECTOR
        && (FileSchema.isLabelName(layout.name(column)) || format.holdsClasses(column));
  }

  private boolean hasWeakerName(int column) {
    return WEAKER_NAME.matcher(layout.name(column)).matches();
  }

  /** A y speaks for the last column, but elsewhere it is a coordinate. */
  private boolean isHinted(int last) {
    return hasWeakerName(last) || layout.name(last).equalsIgnoreCase("y");
  }

  private boolean isId(int place) {
    return !columns.isVector(place)
        && (features.apply(place).isWide() || Ids.isName(layout.name(columns.feature(place))));
  }

  /** A column of numbers is encoded only if the user has named it as a feature. */
  private boolean mayBeLabel(int place) {
    return !columns.isVector(place)
        && (!columns.isCategorical(place) || holdsWords(place))
        && features.apply(place).looksLikeClasses();
  }

  private boolean holdsWords(int place) {
    return layout.kind(columns.feature(place)).isWords();
  }

  /**
   * Returns whether the last column is one of a series, by its name or its numbers, and another is
   * not.
   */
  private boolean isOddOneOut(int place) {
    if (label.size() < Tally.FEWEST_ROWS || !label.isNumeric() || count - place <= FEWEST_PEERS) {
      return false;
    }
    String stem = stemOf(columns.label());
    if (layout.named()
        && stem.equals(stemOf(columns.feature(columns.featureCount() - 1)))
        && !stem.equals(stemOf(columns.feature(place)))) {
      return true;
    }
    // A name of its own speaks for a label of few classes.
    return (!layout.named() || label.distinct() > Tally.MANY_CLASSES)
        && !label.isLike(features.apply(place))
        && hasPeersFrom(place + 1);
  }

  /** Returns whether most features from some place on have numbers like the last column's. */
  private boolean hasPeersFrom(int first) {
    return IntStream.range(first, count)
            .filter(peer -> !columns.isVector(peer) && label.isLike(features.apply(peer)))
            .count()
        >= Math.max(FEWEST_PEERS, MOST_PEERS * (count - first));
  }

  private boolean aloneHasFewValues(int place) {
    return label.isNumeric()
        && label.distinct() > 2 * Tally.MANY_CLASSES
        && IntStream.range(place, count)
            .allMatch(
                other ->
                    !columns.isVector(other)
                        && (features.apply(other).distinct() <= Tally.MANY_CLASSES)
                            == (other == place));
  }

  private String stemOf(int column) {
    return layout.name(column).replaceAll("\\d+", "0");
  }
}
