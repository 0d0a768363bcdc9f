package dev.thinning;

import dev.thinning.input.Features;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Pedigree;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the parts of a {@link KnnModel} from rows and from the account of how they were made. */
final class Assembly {
  private Assembly() {}

  /** Takes the rows of a result, and what {@link Pedigree} needs beyond its words. */
  static ModelParts ofResult(
      ReferenceSet kept,
      Reduction result,
      int fullK,
      OptionalDouble tolerance,
      OptionalDouble cover) {
    Stream<String> fallback =
        result
            .fallbackReason()
            .map("the method could not do as it was asked, because "::concat)
            .stream();
    Pedigree pedigree =
        new Pedigree(
            result.method(),
            TextForm.name(result.guarantee()),
            result.promise(),
            Stream.concat(fallback, result.warnings().stream()).toList(),
            result.sizeBefore(),
            fullK,
            result instanceof Compression learned && learned.isCompressed(),
            tolerance,
            cover,
            Pedigree.THIS_RELEASE);
    return partsOf(
        kept, new ClassifierKind(result.k(), result.metric(), result.weights()), pedigree);
  }

  static ModelParts ofAllRows(ReferenceSet data, ClassifierKind kind) {
    Pedigree pedigree =
        new Pedigree(
            "all rows",
            TextForm.name(Guarantee.EXACT),
            Claim.ALL_KEPT.promise(),
            List.of(),
            data.size(),
            kind.k(),
            false,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Pedigree.THIS_RELEASE);
    return partsOf(data, kind, pedigree);
  }

  private static ModelParts partsOf(ReferenceSet data, ClassifierKind kind, Pedigree pedigree) {
    data.requireRows(kind.k());
    data.surfaceUnder(kind.metric());
    int[] labels = data.names().keySet().stream().mapToInt(label -> label).toArray();
    return new ModelParts(
        data.lineage().intake(),
        Features.of(data.features().flat(), data.dimension()),
        IntStream.range(0, data.size())
            .map(row -> Arrays.binarySearch(labels, data.label(row)))
            .toArray(),
        IntStream.range(0, data.size()).map(data.lineage()::numberOf).toArray(),
        List.copyOf(data.names().values()),
        labels,
        kind.k(),
        TextForm.name(kind.metric()),
        kind.weights().toString(),
        pedigree,
        null);
  }

  static IllegalStateException notAfterSerializing() {
    return new IllegalStateException(
        "A result that was serialized, or is part of a host's model, cannot give a model. Call fit, and save what it returns");
  }
}
