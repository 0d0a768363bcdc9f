package dev.thinning.files.internal.format;

import dev.thinning.files.internal.packing.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Labels that came in a file of their own, as a column of the file that they go with.
 *
 * @param column its place, which is that of a label that it replaces, or else one beyond the last
 * @param words one for each record, which is empty if the label is missing
 * @param areWhole whether all are integers
 * @param array their file, if that is a NumPy array, whose type is worth keeping
 */
public record LabelColumn(
    String name, int column, List<String> words, boolean areWhole, @Nullable Source array) {
  /** A format that can write its records together with such labels. */
  public interface Taker {
    default boolean takes(LabelColumn labels) {
      return true;
    }

    /** Like {@link RecordWriter#copy}. */
    void copy(BitSet records, LabelColumn labels, OutputStream out) throws IOException;
  }
}
