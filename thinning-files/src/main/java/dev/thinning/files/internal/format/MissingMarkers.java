package dev.thinning.files.internal.format;

import dev.thinning.input.CellText;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The words that stand for a missing value.
 *
 * @param given the user's own, which count even in quotes, or null for the usual ones
 */
public record MissingMarkers(@Nullable Set<String> given) {
  public static final MissingMarkers USUAL = new MissingMarkers(null);

  /** For rows that were written here, which lack no value. */
  public static final MissingMarkers NONE = new MissingMarkers(Set.of());

  /** Returns a cell as a label or a category, or null if it is missing. */
  public @Nullable String category(Format.Cells cells, int column) {
    String word = cells.category(column);
    boolean literal = word != null && cells.isLiteral(column);
    return word == null
            || isMissing(word, literal)
            || (literal && given != null && isGiven(cells.text(column)))
        ? null
        : word;
  }

  /** Returns whether a word stands for no value. A literal one does only if it was given. */
  public boolean isMissing(String word, boolean literal) {
    return given == null ? CellText.isMissingText(word) && !literal : isGiven(word);
  }

  public boolean isGiven(String word) {
    return given != null && given.contains(word);
  }
}
