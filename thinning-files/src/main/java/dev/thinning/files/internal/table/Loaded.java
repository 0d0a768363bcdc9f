package dev.thinning.files.internal.table;

import dev.thinning.files.DecimalMark;
import dev.thinning.files.internal.columns.Convention;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.format.RecordWriter;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.model.Columns;
import dev.thinning.model.Habits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A file that has been read, or one batch of it, and how it was read. */
public record Loaded(Source source, Format format, Content content, Habits habits) {
  static Loaded of(Formats.Found file, Content content, FormatHints hints) throws IOException {
    Format format = file.format();
    DecimalMark mark = format.own() instanceof DelimitedFormat text ? text.decimalMark() : null;
    Charset encoding = hints.encoding();
    Set<String> words = hints.markers().given();
    return new Loaded(
        file.source(),
        format,
        content,
        new Habits(
            format.own() instanceof DelimitedFormat text ? text.delimiter() : null,
            mark == null ? null : mark.name().toLowerCase(Locale.ROOT),
            encoding == null || encoding.name().startsWith("UTF-") ? null : encoding.name(),
            hints.skippedLines(),
            hints.skippedLines() > 0 ? format.firstLine() : null,
            words == null ? null : words.stream().sorted().toList()));
  }

  /** Returns all that a file in this format needs in order to follow a convention. */
  public Columns describe(Convention convention, Habits known) {
    return convention.describe(
        format.syntax(),
        format.own() instanceof DelimitedFormat text ? text.usualWidth() : 0,
        known);
  }

  /** Returns whether the labels came from another file. */
  public boolean hasLabelsApart() {
    return format instanceof LabelsApart;
  }

  /** Returns what writes rows in the file's format, or as near to that as can hold the labels. */
  public RecordWriter writer(UnaryOperator<String> guard) {
    return format instanceof LabelsApart apart && !apart.writesInKind()
        ? new CsvExport(this, apart.delimiter(), guard)
        : format;
  }
}
