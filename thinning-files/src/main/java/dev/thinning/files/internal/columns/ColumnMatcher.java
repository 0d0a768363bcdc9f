package dev.thinning.files.internal.columns;

import dev.thinning.files.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds a table's columns in another file. */
public final class ColumnMatcher {
  private static final int NO_LABEL = ColumnSelection.NO_LABEL;

  private final ColumnSelection known;
  private final FileSchema layout;
  private final int label;
  private final int[] features;
  private final int width;

  public ColumnMatcher(Convention table) {
    known = table.columns();
    layout = known.layout();
    label = known.label();
    features = IntStream.range(0, known.featureCount()).map(known::feature).toArray();
    width = table.width();
  }

  /**
   * Takes these same features from another file: by name if both have names, else by place. So many
   * plain numbers and one vector can stand for each other.
   */
  public ColumnSelection findIn(FileSchema other, boolean withLabel) {
    List<String> names = Arrays.stream(features).mapToObj(layout::name).toList();
    boolean hasNames = layout.named() && other.hasAll(names);
    Optional<ColumnSelection> reshaped =
        hasNames || known.hasCategories() ? Optional.empty() : reshaped(other, withLabel);
    if (reshaped.isPresent()) {
      return reshaped.get();
    }
    if (layout.named() && other.named() && names.stream().distinct().count() == names.size()) {
      int[] found = other.findAll(names).stream().mapToInt(c -> c).toArray();
      int otherLabel = withLabel ? other.findAll(List.of(layout.name(label))).get(0) : NO_LABEL;
      return known.movedTo(other, otherLabel, found, false);
    }
    if (other.labels().size() == 1 && !other.names().equals(layout.names())) {
      int marked = other.labels().get(0);
      return known.movedTo(
          other, withLabel ? marked : NO_LABEL, placesBeside(marked, other), false);
    }
    return other.count() == layout.count()
        ? known.movedTo(other, withLabel ? label : NO_LABEL, features, false)
        : known.movedTo(
            other, NO_LABEL, placesWithoutLabel(other, withLabel), other.count() > features.length);
  }

  /** Takes the given columns of another file for these features, in that order. */
  public ColumnSelection replacedBy(FileSchema other, int[] columns) {
    if (columns.length == 0 || (columns.length != features.length && known.hasCategories())) {
      throw new InputException(
          "the options leave %s columns, but the full set's features come from %s"
              .formatted(columns.length, features.length));
    }
    return known.movedTo(other, NO_LABEL, columns, false);
  }

  private Optional<ColumnSelection> reshaped(FileSchema other, boolean withLabel) {
    int[] vectors =
        IntStream.range(0, other.count())
            .filter(c -> other.kind(c) == FileSchema.Kind.VECTOR)
            .toArray();
    int[] found;
    if (!other.features().isEmpty()) {
      found = other.features().stream().mapToInt(c -> c).toArray();
    } else if (vectors.length == 1 && features.length == 1 && width > 1) {
      found = vectors;
    } else if (vectors.length == 0
        && features.length < width
        && !other.named()
        && (other.count() == width || other.count() == width + 1)) {
      found = IntStream.range(0, width).toArray();
    } else {
      return Optional.empty();
    }
    BitSet taken = new BitSet();
    Arrays.stream(found).forEach(taken::set);
    int otherLabel = withLabel ? ColumnSelection.findLabel(other, null, taken) : NO_LABEL;
    return withLabel && otherLabel == NO_LABEL
        ? Optional.empty()
        : Optional.of(known.movedTo(other, otherLabel, found, false));
  }

  /** A format that marks its label may have it in another place than this file does. */
  private int[] placesBeside(int marked, FileSchema other) {
    int[] rest = IntStream.range(0, other.count()).filter(c -> c != marked).toArray();
    if (rest.length == features.length) {
      return rest;
    }
    if (other.count() == layout.count() && label != NO_LABEL) {
      return Arrays.stream(features).map(c -> rest[c > label ? c - 1 : c]).toArray();
    }
    throw otherCount(other);
  }

  private InputException otherCount(FileSchema other) {
    return new InputException(
        "there are " + other.count() + " columns, but the full set has " + layout.count());
  }

  private int[] placesWithoutLabel(FileSchema other, boolean withLabel) {
    if (!withLabel && other.count() == features.length) {
      return IntStream.range(0, features.length).toArray();
    }
    if (!withLabel && other.count() == layout.count() - 1 && label != NO_LABEL) {
      if (known.group().isPresent()) {
        throw new InputException(
            "one column is missing, which could be the label or the group or weight; give both files a header, or leave out both columns");
      }
      return Arrays.stream(features).map(c -> c > label ? c - 1 : c).toArray();
    }
    throw otherCount(other);
  }
}
