package dev.thinning;

import dev.thinning.input.Shares;
import dev.thinning.input.Words;
import dev.thinning.model.Lineage;
import dev.thinning.model.Pedigree;
import dev.thinning.numeric.Index;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Makes models of what a cluster kept or learned, where no {@link Thinning} gives the account. */
final class ClusterModels {
  private ClusterModels() {}

  static KnnModel ofRows(ReferenceSet kept, long[] numbers, Internals.Account account) {
    Reducer reducer = account.reducer();
    boolean tolerant =
        account.guarantee() == Guarantee.BOUND || account.guarantee() == Guarantee.ESTIMATE;
    OptionalDouble tolerance = tolerant ? Thinning.toleranceOf(reducer) : OptionalDouble.empty();
    OptionalDouble cover =
        reducer instanceof Thinner thinner
            ? GeometricThinner.coverOf(thinner)
            : OptionalDouble.empty();
    Pedigree pedigree =
        new Pedigree(
            reducer.toString(),
            TextForm.name(account.guarantee()),
            promise(account, tolerance),
            warnings(account, List.of()),
            account.rows(),
            reducer.k(),
            false,
            tolerance,
            cover,
            Pedigree.THIS_RELEASE);
    int[] own =
        LongStream.of(numbers)
            .mapToInt(number -> number > Integer.MAX_VALUE ? Index.NONE : (int) number)
            .toArray();
    ClassifierKind kind = new ClassifierKind(reducer.k(), reducer.metric(), reducer.weights());
    return new KnnModel(
        Assembly.partsOf(kept.with(Lineage.ARRAYS.detached(own)), kind, pedigree, null),
        reducer.metric());
  }

  private static String promise(Internals.Account account, OptionalDouble tolerance) {
    int k = account.reducer().k();
    String allowance =
        "at most " + Shares.percent(tolerance.orElse(1)) + " of " + k + "-NN predictions";
    return switch (account.guarantee()) {
      case EXACT -> Claim.exact(k).promise();
      case BOUNDARY ->
          Claim.boundary(k, StandardMetric.surfaceOf(account.reducer().metric()).isSphere())
              .promise();
      case BOUND -> "With 95% confidence, " + allowance + " change on queries like the given ones.";
      case ESTIMATE ->
          "An estimate, not a bound, which assumes independent rows: "
              + allowance
              + " should change.";
      case NONE -> Claim.NOTHING.promise();
    };
  }

  static KnnModel ofPrototypes(Compression learned, Internals.Account account) {
    KnnModel alone = learned.toModel();
    if (account.reducer() instanceof Compressor) {
      return alone;
    }
    String caveat =
        learned.trial().isEmpty()
            ? ""
            : Words.format(
                " That trial had only the %,d rows that the steps before kept, which may be easier than new ones.",
                learned.sizeBefore());
    // An update reads the rough probabilities' sentence to the end, so that stays last.
    int rough =
        learned.promise().contains(Compression.ROUGH)
            ? learned.promise().indexOf(Compression.ROUGH)
            : learned.promise().length();
    Pedigree pedigree =
        new Pedigree(
            account.reducer().toString(),
            TextForm.name(Guarantee.NONE),
            new StringBuilder(learned.promise()).insert(rough, caveat).toString(),
            warnings(account, alone.warnings()),
            account.rows(),
            account.reducer().k(),
            true,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Pedigree.THIS_RELEASE);
    return new KnnModel(alone.parts().with(pedigree), alone.metric());
  }

  private static List<String> warnings(Internals.Account account, List<String> later) {
    return Stream.of(
            Stream.ofNullable(account.fallback()).map(Assembly.FELL_BACK::concat),
            account.warnings().stream(),
            later.stream())
        .flatMap(some -> some)
        .distinct()
        .toList();
  }
}
