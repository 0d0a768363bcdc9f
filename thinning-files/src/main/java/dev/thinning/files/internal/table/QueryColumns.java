package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.columns.ColumnMatcher;
import dev.thinning.files.internal.columns.ColumnSelection;
import dev.thinning.files.internal.columns.ColumnSelection.Request;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.columns.FileSchema;
import dev.thinning.files.internal.columns.FileSchema.Kind;
import dev.thinning.files.internal.format.Format;
import dev.thinning.model.Column;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a training set's features and label in a file of queries. Options that choose columns may
 * just repeat how the training set was read. If they say anything else, they are about the queries.
 */
public final class QueryColumns {
  private final Convention training;
  private final ColumnSelection trained;
  private final ColumnMatcher matcher;
  private final Format format;
  private final FileSchema layout;
  private final Request request;

  public QueryColumns(Convention training, Format format, Request request) {
    this.training = training;
    this.format = format;
    this.request = request;
    trained = training.columns();
    matcher = new ColumnMatcher(training);
    layout = format.layout();
  }

  public ColumnSelection choose() {
    trained.requireEncoded(request.categorical());
    if (repeatsTraining()) {
      ColumnSelection features = matcher.findIn(layout, false);
      return withFirstLabel(features, likelyLabels());
    }
    ColumnSelection features = requested();
    // Features of other names have another label too.
    IntStream labels =
        request.label() != null
            ? IntStream.of(layout.find(request.label()))
            : request.features().isEmpty() ? likelyLabels() : IntStream.empty();
    return withFirstLabel(features, labels);
  }

  /** Chooses the columns of rows to learn from. */
  public ColumnSelection chooseLabelled() {
    ColumnSelection columns = choose();
    if (columns.label() == ColumnSelection.NO_LABEL) {
      throw new InputException(
          "rows to learn from need a label; say with --label which column it is");
    }
    return columns.setAside(request);
  }

  private boolean repeatsTraining() {
    FileSchema own = trained.layout();
    try {
      BitSet others = ColumnSelection.find(own, request.others());
      BitSet chosen = ColumnSelection.find(own, request.features());
      chosen.andNot(others);
      if (trained.label() != ColumnSelection.NO_LABEL) {
        chosen.clear(trained.label());
      }
      return !others.intersects(trained.featureColumns())
          && (request.features().isEmpty() || chosen.equals(trained.featureColumns()))
          && (request.label() == null || own.find(request.label()) == trained.label());
    } catch (InputException noSuchColumn) {
      return false;
    }
  }

  /**
   * Goes by name wherever the names allow, and else by the order in which the columns are given.
   */
  private ColumnSelection requested() {
    BitSet others = ColumnSelection.find(layout, request.others());
    int[] offered =
        (request.features().isEmpty()
                ? IntStream.range(0, layout.count()).filter(c -> layout.kind(c) != Kind.UNUSED)
                : request.features().stream().flatMapToInt(layout::findSome).distinct())
            .filter(c -> !others.get(c))
            .toArray();
    List<String> names = training.parts().stream().map(Column::name).toList();
    boolean named = layout.named() && trained.layout().named();
    if (named && request.features().isEmpty()) {
      ColumnSelection byName = matcher.findIn(layout, false);
      others.and(byName.featureColumns());
      if (!others.isEmpty()) {
        throw new InputException(
            layout.describe(others.nextSetBit(0))
                + " is a feature of the training set, so it cannot be the label or be left out");
      }
      return byName;
    }
    List<String> given = IntStream.of(offered).mapToObj(layout::name).toList();
    if (named && given.size() == names.size() && given.containsAll(names)) {
      return matcher.findIn(layout, false);
    }
    for (int place = 0; named && place < given.size(); place++) {
      if (names.contains(given.get(place)) && names.indexOf(given.get(place)) != place) {
        throw new InputException(
            "--features must name the columns in the training set's order, where %s is feature %s"
                .formatted(layout.describe(offered[place]), names.indexOf(given.get(place)) + 1));
      }
    }
    return matcher.replacedBy(layout, offered);
  }

  private IntStream likelyLabels() {
    FileSchema own = trained.layout();
    int label = trained.label();
    if (label == ColumnSelection.NO_LABEL) {
      return IntStream.empty();
    }
    IntStream alike =
        layout.named() && own.named()
            ? IntStream.range(0, layout.count())
                .filter(c -> layout.name(c).equalsIgnoreCase(own.name(label)))
            : IntStream.of(label).filter(any -> layout.count() == own.count());
    return IntStream.concat(alike, layout.labels().stream().mapToInt(c -> c));
  }

  private ColumnSelection withFirstLabel(ColumnSelection features, IntStream candidates) {
    BitSet taken = features.featureColumns();
    return features.withLabel(
        candidates
            .filter(c -> !taken.get(c) && format.goTogether(features.feature(0), c))
            .filter(c -> layout.kind(c) != Kind.VECTOR && layout.kind(c) != Kind.NESTED)
            .findFirst()
            .orElse(ColumnSelection.NO_LABEL));
  }
}
