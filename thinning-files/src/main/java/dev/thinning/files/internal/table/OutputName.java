package dev.thinning.files.internal.table;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.packing.Packing;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What the name of a file to be written promises.
 *
 * @param unpacked the name without the ending of its packing
 */
public record OutputName(Path file, Optional<Packing> packing, String unpacked) {
  /** The endings that promise a kind of data. Others, such as txt and dat, promise none. */
  private static final Set<String> FORMATS =
      Set.of(
          "csv tsv arff libsvm svm parquet pq npy npz json jsonl ndjson xlsx xls ods feather arrow h5 hdf5 mat rds rdata sav dta orc avro sqlite db xml html yaml yml png svg pdf tar tgz 7z"
              .split(" "));

  /** Those that promise a model, or a program. */
  private static final Set<String> MODELS =
      Set.of(
          "onnx ort safetensors pmml tflite mlmodel pb pt pth pkl pickle joblib skops ser tribuo model h hpp c cc cpp java jar py js wasm"
              .split(" "));

  /** Refuses the name of a model, since only rows and labels are written. */
  public static OutputName of(Path file) {
    String name = String.valueOf(file.getFileName());
    Optional<Packing> packing = Packing.ofExtension(extensionOf(name));
    String unpacked = packing.isPresent() ? name.substring(0, name.lastIndexOf('.')) : name;
    if (MODELS.contains(extensionOf(unpacked))) {
      throw new InputException(
          "%s: the output is rows, and cannot be written as .%s; end the name in .csv instead. reduce and compress write a model for thin predict with --model"
              .formatted(file, extensionOf(unpacked)));
    }
    return new OutputName(file, packing, unpacked);
  }

  /** Refuses a name for a model that promises anything else. */
  public static void requireForModel(Path file) {
    String ending = extensionOf(String.valueOf(file.getFileName()));
    boolean foreign =
        FORMATS.contains(ending)
            || MODELS.contains(ending)
            || Packing.ofExtension(ending).isPresent();
    if (foreign && !ending.equals("safetensors") && !ending.equals("model")) {
      throw new InputException(
          file + ": a model cannot be written as ." + ending + "; end the name in .safetensors");
    }
  }

  private static String extensionOf(String name) {
    return name.indexOf('.') < 0
        ? ""
        : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  public String extension() {
    return extensionOf(unpacked);
  }

  /** Returns whether it has one of some endings, or promises no format. */
  public boolean suits(List<String> extensions) {
    return !FORMATS.contains(extension()) || extensions.contains(extension());
  }

  /**
   * Refuses the name for a file of plain lines, such as labels, if it promises anything else.
   *
   * @throws InputException if it does
   */
  public static void requireForLines(Path file) {
    OutputName name = of(file);
    if (name.packing().isPresent() || !name.suits(List.of("csv", "tsv"))) {
      throw new InputException(
          file + ": this output is plain lines of text; end the name in .csv or .txt");
    }
  }
}
