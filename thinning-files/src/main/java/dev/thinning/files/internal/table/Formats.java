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
import java.nio.file.Path;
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
          "\u00d0\u00cf\u0011\u00e0|\t[\0\2\4][\4\6]\0..\20\0",
          "an old (.xls) or encrypted Excel workbook; open it in Excel or LibreOffice, and save it as .xlsx or CSV",
          "MATLAB [5-7]\\.\\d MAT-file|[\0-4]\0{3}.{8}[\0\1]\0{3}[\2-@]\0{3}[A-Za-z]\\w*\0",
          "a MATLAB file; write its features and its labels as CSV with writematrix, and give the second as --labels. Or in Python, read it with scipy.io.loadmat (h5py for version 7.3), and save it with numpy.savez('data.npz', x=features, y=labels.ravel())",
          "version https://git-lfs",
          "a Git LFS pointer, not the data; fetch that with git lfs pull",
          "\u0080[\2-\5][\u0095c}\\](]",
          "a Python pickle, which is never loaded; save it with numpy.savez, or as CSV or Parquet",
          "\u0089HDF",
          "HDF5; read it with h5py, and save it with numpy.savez('data.npz', x=features, y=labels). If pandas wrote it, use pandas.read_hdf(FILE).to_parquet('data.parquet')",
          "ARROW1\0|FEA1.{0,60}\0",
          "Arrow or Feather; save it as Parquet, with pandas.read_feather(FILE).to_parquet('data.parquet')",
          "\u00ff{4}...\0.\0\0\0",
          "an Arrow stream, as Hugging Face keeps on disk; save it as Parquet, with the data set's to_parquet('data.parquet')",
          "7z\u00bc\u00af|Rar!\u001a|.{257}ustar(\0| +\0)",
          "an archive that cannot be read in place; unpack it");

  /** A format, and the bytes that it reads. */
  record Found(Format format, Source source) {}

  private Formats() {}

  static Found recognise(Source source, FormatHints hints) throws IOException {
    Found found = unpack(source, hints);
    Path labels = hints.labelFile();
    if (labels == null) {
      return found;
    }
    // With labels of its own, a matrix is one column of vectors, as it would be in an .npz.
    Format own = found.format instanceof NpyFormat matrix ? matrix.asArrays() : found.format;
    return new Found(new LabelsApart(own, labels, hints.markers()), found.source);
  }

  /** Returns whether some bytes are plain lines, and none of the formats that have a mark. */
  static boolean isLines(Source source) throws IOException {
    if (source.isFolder()) {
      return false;
    }
    byte[] bytes = source.head(HEAD);
    String head = new String(bytes, StandardCharsets.ISO_8859_1);
    return Packing.ofContent(bytes).isEmpty()
        && !ParquetFormat.fits(head)
        && !NpyArray.fits(head)
        && foreign(head).isEmpty()
        && !head.matches("(?is)\\s*(\\[\\s*)?\\{\\s*\".*|\\s*@relation\\s.*");
  }

  private static Optional<String> foreign(String head) {
    return FOREIGN.entrySet().stream()
        .filter(kind -> head.matches("(?s)(" + kind.getKey() + ").*"))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Found unpack(Source source, FormatHints hints) throws IOException {
    if (source.isFolder()) {
      return new Found(new ParquetFormat(source, hints.precedent()), source);
    }
    Optional<Packing> packing = Packing.ofContent(source.head(Packing.HEAD));
    if (packing.isEmpty()) {
      return new Found(plain(source, hints), source);
    }
    if (packing.get() != Packing.ZIP) {
      return unpack(source.unpacked(packing.get()), hints);
    }
    Archive archive = new Archive(source.whole());
    if (ExcelFormat.fits(archive)) {
      return new Found(new ExcelFormat(source, archive, hints), source);
    }
    return NpzFormat.fits(archive)
        ? new Found(NpzFormat.of(source, archive), source)
        : unpack(source.entry(archive, archive.onlyDataFile()), hints);
  }

  private static Format plain(Source source, FormatHints hints) throws IOException {
    String head = new String(source.head(HEAD), StandardCharsets.ISO_8859_1);
    if (ParquetFormat.fits(head)) {
      return new ParquetFormat(source, hints.precedent());
    }
    if (NpyArray.fits(head)) {
      return new NpyFormat(new NpyArray(source));
    }
    if (ModelFile.startsLikeOne(head)) {
      throw new InputException(
          "this is a model, where rows are wanted. Where a command takes a model, give its plain file: not packed, and not through a pipe");
    }
    Optional<String> foreign = foreign(head);
    if (foreign.isPresent()) {
      throw new InputException("this is " + foreign.get());
    }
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
