package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.arff.ArffFormat;
import dev.thinning.files.internal.arff.ArffHeader;
import dev.thinning.files.internal.excel.ExcelFormat;
import dev.thinning.files.internal.format.Format;
import dev.thinning.files.internal.format.FormatHints;
import dev.thinning.files.internal.json.JsonArrayFormat;
import dev.thinning.files.internal.json.JsonLinesFormat;
import dev.thinning.files.internal.libsvm.LibsvmFormat;
import dev.thinning.files.internal.numpy.LabelFile;
import dev.thinning.files.internal.numpy.NpyArray;
import dev.thinning.files.internal.numpy.NpyFormat;
import dev.thinning.files.internal.numpy.NpzFormat;
import dev.thinning.files.internal.packing.Archive;
import dev.thinning.files.internal.packing.LivePipe;
import dev.thinning.files.internal.packing.Packing;
import dev.thinning.files.internal.packing.Source;
import dev.thinning.files.internal.parquet.ParquetFormat;
import dev.thinning.files.internal.text.DelimitedFormat;
import dev.thinning.files.internal.text.TextFile;
import dev.thinning.input.Quotes;
import dev.thinning.model.ModelFile;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises a file by its content, beneath any packing. */
final class Formats {
  private static final int HEAD = 265;

  /** The starts of files that people mistake for a table, and what to do about each. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0", "an old or encrypted Excel workbook; save it as .xlsx or CSV",
          "version https://git-lfs",
              "a Git LFS pointer, not the data; fetch that with git lfs pull",
          "\u0080[\2-\5][\u0095c}\\](]",
              "a Python pickle, which is never loaded; save it with numpy.savez, or as CSV or Parquet",
          "\u0089HDF", "HDF5; save it with numpy.savez, or as CSV or Parquet",
          "ARROW1\0", "Arrow or Feather; save it as Parquet",
          "7z\u00bc\u00af|Rar!\u001a|.{257}ustar(\0| +\0)",
              "an archive that cannot be read in place; unpack it");

  /** A format, and the bytes that it reads. */
  record Found(Format format, Source source) {}

  private Formats() {}

  static Found recognise(Source source, FormatHints hints) throws IOException {
    Optional<Packing> packing = Packing.ofContent(source.head(Packing.HEAD));
    if (packing.isEmpty()) {
      return new Found(plain(source, hints), source);
    }
    if (packing.get() != Packing.ZIP) {
      return recognise(source.unpacked(packing.get()), hints);
    }
    Archive archive = new Archive(source.whole());
    if (ExcelFormat.fits(archive)) {
      return new Found(new ExcelFormat(source, archive, hints), source);
    }
    return NpzFormat.fits(archive)
        ? new Found(NpzFormat.of(source, archive), source)
        : recognise(source.entry(archive, archive.onlyDataFile()), hints);
  }

  private static Format plain(Source source, FormatHints hints) throws IOException {
    String head = new String(source.head(HEAD), StandardCharsets.ISO_8859_1);
    if (ParquetFormat.fits(head)) {
      return new ParquetFormat(source);
    }
    if (NpyArray.fits(head)) {
      NpyArray array = new NpyArray(source);
      return hints.labelFile() == null
          ? new NpyFormat(array)
          : NpzFormat.of(array, LabelFile.read(hints.labelFile(), array.rows()));
    }
    if (ModelFile.startsLikeOne(head)) {
      throw new InputException(
          "this is a model, where rows are wanted. Where a command takes a model, give its plain file: not packed, and not through a pipe");
    }
    FOREIGN.forEach(
        (start, what) -> {
          if (head.matches("(?s)(" + start + ").*")) {
            throw new InputException("this is " + what);
          }
        });
    TextFile text = new TextFile(source, encodingOf(source, hints));
    if (hints.delimiter() == null && JsonArrayFormat.fits(text)) {
      return new JsonArrayFormat(text);
    }
    List<String> sample = text.sample(hints.skippedLines());
    if (hints.delimiter() == null && JsonLinesFormat.fits(sample)) {
      return new JsonLinesFormat(text, hints.skippedLines());
    }
    if (hints.delimiter() == null && ArffHeader.starts(sample)) {
      return new ArffFormat(text, hints.skippedLines());
    }
    if (hints.delimiter() == null && LibsvmFormat.fits(sample, hints)) {
      return new LibsvmFormat(text, hints);
    }
    return new DelimitedFormat(text, sample, hints, false);
  }

  /** A file that is no UTF-8 is in the code page of the one that it goes with. */
  private static @Nullable Charset encodingOf(Source source, FormatHints hints) throws IOException {
    String habit = hints.habits().encoding();
    if (hints.encoding() != null || habit == null || showsUtf8(source)) {
      return hints.encoding();
    }
    try {
      return Charset.forName(habit);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "the training file's encoding, "
              + Quotes.quote(habit)
              + ", is unknown here; give --encoding");
    }
  }

  private static boolean showsUtf8(Source source) throws IOException {
    try (Reader text = new InputStreamReader(source.open(), StandardCharsets.UTF_8.newDecoder())) {
      long characters = text.transferTo(Writer.nullWriter());
      // The start of a live pipe shows nothing if it is all ASCII.
      return !source.isLive()
          || new String(source.head(LivePipe.MOST_HELD), StandardCharsets.ISO_8859_1)
              .chars()
              .limit(characters)
              .anyMatch(c -> c > 0x7f);
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
