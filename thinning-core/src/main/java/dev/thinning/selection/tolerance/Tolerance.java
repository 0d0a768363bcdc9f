package dev.thinning.selection.tolerance;

import com.carrotsearch.hppc.IntDoubleHashMap;
import dev.thinning.input.Shares;
import dev.thinning.selection.Census;
import dev.thinning.selection.SizeLimits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a tolerance demands of a size, and what it takes to show it. One machine and a cluster both
 * go by this.
 *
 * @param share the share of all predictions that may change
 * @param classAgreement the share of its own predictions that each class must keep
 */
public record Tolerance(double share, double classAgreement) {

  /** Fewer changes than this say too little about how they cluster. */
  private static final int CHANGES_TO_SEE_CLUSTERS = 30;

  /** A class that needs fewer times the rows that the total does is not worth more work. */
  private static final double NOTABLY_MORE = 1.15;

  private static final double CHANGES_TO_CONFIRM = 40;
  private static final double FEWEST_TO_CONFIRM = 2000;
  private static final double MOST_TO_CONFIRM = 40_000;

  /** Returns the fewest independent queries that can show the tolerance. */
  long fewestQueries() {
    return BinomialBound.fewestQueries(share);
  }

  /** Returns the fewest queries of a class that can show that it keeps its predictions. */
  long fewestClassQueries() {
    return classAgreement == 0 ? 0 : BinomialBound.fewestQueries(1 - classAgreement);
  }

  /** Returns how many of so many distinct rows to hold out as queries. */
  public long rowsToHoldOut(long rows, SizeLimits limits) {
    return HoldOut.count(rows, limits, this);
  }

  /**
   * Returns the size of the final ranking that stands for a size that passed in the trial. Each
   * ranking is given by its least size and its number of rows.
   */
  public static long sizeAfterTrial(
      long passed, long trialSmallest, long trialRows, long smallest, long rows) {
    return ChangeCurve.stretch(passed, trialSmallest, trialRows, smallest, rows);
  }

  /** Returns why so many queries that the user gave cannot show it, if they cannot. */
  public Optional<String> tooFewGiven(long queries) {
    return tooFew(queries, "%,d were given");
  }

  /** Returns why so many held-out rows cannot show it, if they cannot. */
  public Optional<String> tooFewHeldOut(long queries) {
    return tooFew(
        queries, "only %,d independent rows can be held out; give queries, or a size to keep");
  }

  private Optional<String> tooFew(long queries, String available) {
    if (share == 0) {
      return Optional.of("no number of queries can show a tolerance of 0%");
    }
    return queries > Integer.MAX_VALUE || BinomialBound.mostChanges((int) queries, share) >= 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "there are too few queries: a tolerance of %s needs %,d, and " + available,
                Shares.percent(share),
                fewestQueries(),
                queries));
  }

  /** Returns the classes that too few queries get as their answer for any test to pass. */
  public BitSet tooRare(int[] answers, Census census) {
    int[] counts = countByClass(answers, census);
    BitSet rare = new BitSet();
    for (int label = 0; label < counts.length; label++) {
      rare.set(label, census.count(label) > 0 && counts[label] < fewestClassQueries());
    }
    return rare;
  }

  private static int[] countByClass(int[] answers, Census census) {
    int[] counts = new int[census.classes()];
    Arrays.stream(answers).forEach(label -> counts[label]++);
    return counts;
  }

  /** Words what became of the classes that are too rare, if there are any. */
  public Optional<String> describeRare(BitSet rare, Census census) {
    return rare.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "too few queries fall to %s to show that a class keeps %s of its predictions, so"
                    + " the rows along %s boundary were kept instead",
                census.list(rare.stream().toArray()),
                Shares.percent(classAgreement),
                rare.cardinality() == 1 ? "its" : "their"));
  }

  /**
   * Returns the least size that passes, with every larger one.
   *
   * @param clustering how many queries are worth one independent query
   */
  public int smallestSize(ChangeCurve curve, Census census, double clustering) {
    return curve.smallestWithin(
        allowed(curve, clustering), allowedByClass(curve, census, clustering, 1));
  }

  /**
   * Returns the fewest queries of any class that is in <em>doubt</em>: whose own test needs far
   * more rows than the total's does. If there is none, the classes need no {@link Favours}.
   */
  public OptionalInt queriesOfDoubtfulClass(ChangeCurve curve, Census census, double clustering) {
    double enough = NOTABLY_MORE * curve.smallestWithin(allowed(curve, clustering));
    int[] needed = curve.smallestByClass(allowedByClass(curve, census, clustering, 1));
    int[] queries = curve.queriesByClass(census.classes());
    return IntStream.range(0, needed.length)
        .filter(label -> needed[label] > enough)
        .map(label -> queries[label])
        .min();
  }

  /** A size, the favours under which it passes, and their changes. */
  public record Favoured(int size, Favours favours, ChangeCurve curve) {}

  /**
   * Finds favours on the very queries that test them. Each class then has its own chance to pass by
   * luck, so the classes share the risk between them. Nor may favours lower the size that the total
   * needs without them.
   */
  public Favoured fitFavours(
      ChangeCurve plain, Function<Favours, ChangeCurve> measure, Census census, double clustering) {
    int allowed = allowed(plain, clustering);
    int[] allowedByClass = allowedByClass(plain, census, clustering, census.classes());
    Favours.Found found = Favours.search(plain, measure, allowed, allowedByClass);
    int size =
        Math.max(
            plain.smallestWithin(allowed), found.curve().smallestWithin(allowed, allowedByClass));
    return new Favoured(size, found.favours(), found.curve());
  }

  /**
   * Foresees from other queries the favours under which the classes will probably pass a test. Of
   * the test's own queries it takes only the answers of all rows, so a bound stays a bound.
   */
  public Favours foreseeFavours(
      int[] answers, ChangeCurve plain, Function<Favours, ChangeCurve> measure, Census census) {
    int[] tested = countByClass(answers, census);
    int[] seen = plain.queriesByClass(census.classes());
    int[] allowedByClass = new int[seen.length];
    for (int label = 0; label < seen.length; label++) {
      int mayChange = allowedInClass(tested[label], 1, 1);
      allowedByClass[label] =
          (int)
              (seen[label]
                  * BinomialBound.shareFailing(tested[label], mayChange, 1.0 / seen.length));
    }
    int allowed =
        (int) ((double) plain.queries() * allowed(answers.length, share, 1, 1) / answers.length);
    return Favours.search(plain, measure, allowed, allowedByClass).favours();
  }

  /** Returns how many of so many training rows serve as queries for {@link #confirmedSize}. */
  public int rowsToConfirmOn(long rows) {
    double wanted =
        Math.max(FEWEST_TO_CONFIRM, Math.min(MOST_TO_CONFIRM, CHANGES_TO_CONFIRM / share));
    return (int) Math.min((double) rows, wanted);
  }

  /**
   * Returns the least size at which the final ranking does as well as the trial's did. The two can
   * differ widely, when a few rows decide much and the trial lacked them.
   *
   * <p>No unseen query is left for the final ranking, so each is tried on a sample of its own rows.
   * Those are unlike new rows, but alike for both. So the final ranking may change as many of them
   * as the tolerance allows, or as the trial did at the size that passed, in all and in each class.
   */
  public int confirmedSize(ChangeCurve last, ChangeCurve trial, int passed, Census census) {
    int[] asked = last.queriesByClass(census.classes());
    int[] askedInTrial = trial.queriesByClass(census.classes());
    int[] changedInTrial = trial.changesByClass(passed, census.classes());
    int[] allowedByClass = new int[asked.length];
    for (int label = 0; label < asked.length; label++) {
      double inTrial = (double) changedInTrial[label] / Math.max(1, askedInTrial[label]);
      allowedByClass[label] = (int) Math.ceil(asked[label] * Math.max(1 - classAgreement, inTrial));
    }
    int allowed = Math.max(allowed(last, 1), trial.changesAt(passed));
    return last.smallestWithin(allowed, allowedByClass);
  }

  private int[] allowedByClass(ChangeCurve curve, Census census, double clustering, int tests) {
    return Arrays.stream(curve.queriesByClass(census.classes()))
        .map(queries -> allowedInClass(queries, clustering, tests))
        .toArray();
  }

  /** A class that is too rare for the test may still not be seen to lose more than its share. */
  private int allowedInClass(int queries, double clustering, int tests) {
    double loss = 1 - classAgreement;
    return classAgreement == 0 ? queries : Math.max(0, allowed(queries, loss, clustering, tests));
  }

  private int allowed(ChangeCurve curve, double clustering) {
    return allowed(curve.queries(), share, clustering, 1);
  }

  private static int allowed(int queries, double share, double clustering, int tests) {
    return (int)
        Math.floor(
            clustering * BinomialBound.mostChanges((int) (queries / clustering), share, tests));
  }

  /**
   * Returns how many queries are worth one independent query, if those of a group tend to change
   * together. That is Kish's design effect: the variance of the number of changes between groups,
   * over its binomial variance. It is taken at the largest size that has enough changes.
   */
  public static double clustering(ChangeCurve curve, int[] groupOfQuery) {
    int size = curve.largest();
    while (size > curve.smallest() && curve.changesAt(size) < CHANGES_TO_SEE_CLUSTERS) {
      size--;
    }
    double rate = (double) curve.changesAt(size) / curve.queries();
    IntDoubleHashMap excess = new IntDoubleHashMap();
    Arrays.stream(groupOfQuery).forEach(group -> excess.addTo(group, -rate));
    curve.changedAt(size).forEach(query -> excess.addTo(groupOfQuery[query], 1));
    int groups = excess.size();
    if (rate == 0 || rate == 1 || groups == 1) {
      return 1;
    }
    double squares = Arrays.stream(excess.values().toArray()).sorted().map(e -> e * e).sum();
    return Math.max(1, squares * groups / (groups - 1) / (curve.queries() * rate * (1 - rate)));
  }
}
