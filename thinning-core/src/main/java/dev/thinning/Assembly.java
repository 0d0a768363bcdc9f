package dev.thinning;

import dev.thinning.compression.Learned;
import dev.thinning.input.Features;
import dev.thinning.model.Lineage;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Pedigree;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the parts of a {@link KnnModel} from rows and from the account of how they were made. */
final class Assembly {
  static final String FELL_BACK = "the method could not do as it was asked, because ";

  private Assembly() {}

  /** Takes the rows of a result, and what {@link Pedigree} needs beyond its words. */
  static ModelParts ofResult(
      ReferenceSet kept,
      Reduction result,
      int fullK,
      OptionalDouble tolerance,
      OptionalDouble cover,
      @Nullable Learned beside) {
    Stream<String> fallback = result.fallbackReason().map(FELL_BACK::concat).stream();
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
        kept, new ClassifierKind(result.k(), result.metric(), result.weights()), pedigree, beside);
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
    return partsOf(data, kind, pedigree, null);
  }

  static ModelParts partsOf(
      ReferenceSet data, ClassifierKind kind, Pedigree pedigree, @Nullable Learned beside) {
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
        beside);
  }

  /** Undoes that for the rows, which then know nothing of their columns. */
  static ReferenceSet rowsOf(ModelParts parts) {
    Map<Integer, String> names = new HashMap<>();
    parts.names().forEach(name -> names.put(parts.labels()[names.size()], name));
    int[] labels = IntStream.of(parts.classes()).map(place -> parts.labels()[place]).toArray();
    return new ReferenceSet(parts.rows(), Lineage.ARRAYS, labels).withClassNames(names);
  }

  static IllegalStateException notAfterSerializing() {
    return new IllegalStateException(
        "A result that was serialized, or is part of a host's model, cannot give a model. Call fit, and save what it returns");
  }
}
