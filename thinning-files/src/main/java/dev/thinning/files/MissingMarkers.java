package dev.thinning.files;

import dev.thinning.input.CellText;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The words that stand for a missing value.
 *
 * @param given the user's own, which count even in quotes, or null for the usual ones
 */
record MissingMarkers(@Nullable Set<String> given) {
  static final MissingMarkers USUAL = new MissingMarkers(null);

  /** For rows that were written here, which lack no value. */
  static final MissingMarkers NONE = new MissingMarkers(Set.of());

  /** Returns a cell as a label or a category, or null if it is missing. */
  @Nullable String category(Format.Cells cells, int column) {
    String word = cells.category(column);
    boolean missing =
        word == null
            || (given == null
                ? CellText.isMissingText(word) && !cells.isLiteral(column)
                : isGiven(word) || (cells.isLiteral(column) && isGiven(cells.text(column))));
    return missing ? null : word;
  }

  boolean isGiven(String word) {
    return given != null && given.contains(word);
  }
}
