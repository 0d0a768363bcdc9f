package dev.thinning.files;

import dev.thinning.KnnModel;
import dev.thinning.files.internal.table.Warning;
import dev.thinning.input.Features;
import dev.thinning.model.Habits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * <b>Not API.</b> What the command line needs of this package's private parts, each of which is
 * described where it is declared. It may change in any release.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag")
public final class FileInternals {
  private FileInternals() {}

  public static Habits habitsOf(Table table) {
    return table.habits();
  }

  public static Features inPlace(Table table) {
    return table.inPlace();
  }

  public static List<Warning> doubtsAbout(Table table) {
    return table.doubts();
  }

  public static int labelledRows(Table table) {
    return table.labelledRows();
  }

  public static long filledValues(Table table) {
    return table.filledValues();
  }

  public static void requireRoomIfDense(Table table) {
    table.requireRoomIfDense();
  }

  public static Table readTraining(TableReader reader, KnnModel model, Path file)
      throws IOException {
    return reader.readTraining(model, file);
  }

  public static void requireSettingsUsed(TableReader reader, List<Table> tables) {
    reader.requireSettingsUsed(tables);
  }

  public static Optional<String> check(TableWriter writer, boolean newRows) {
    return writer.check(newRows);
  }
}
