package dev.thinning.files.internal.parquet;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Splits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of one table in a folder, as Spark, Dask and Hugging Face write them. A folder that
 * could be more than that, or less, is refused.
 */
final class ParquetParts {
  private static final Pattern SHARD = Pattern.compile("(.*)-\\d{5}-of-(\\d{5})\\b.*");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  private ParquetParts() {}

  /** Returns the parts in the order of their names, in which 9 comes before 10. */
  static List<Path> in(Path folder) throws IOException {
    List<Path> entries;
    try (Stream<Path> all = Files.list(folder)) {
      entries = all.sorted().toList();
    }
    Map<String, Path> parts = new TreeMap<>();
    for (Path entry : entries) {
      String name = nameOf(entry);
      if (name.matches("_delta_log|\\.hoodie|_temporary")) {
        throw new InputException(
            "the folder has "
                + name
                + ", so its files may not be the table's rows; load the table, and save it as plain Parquet");
      }
      if (name.startsWith("_") || name.startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        throw new InputException(
            name.contains("=")
                ? "the folder is partitioned, as in "
                    + quote(name)
                    + ", and its parts lack that column; save it without partitions, as with pandas.read_parquet(FOLDER).to_parquet('data.parquet')"
                : "the folder holds others, such as "
                    + quote(name)
                    + "; name the one that has the Parquet parts");
      } else if (isPart(entry)) {
        parts.put(
            DIGITS
                    .matcher(name)
                    .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group())
                + "/"
                + name,
            entry);
      }
    }
    requireOneTable(parts.values().stream().map(ParquetParts::nameOf).toList());
    return List.copyOf(parts.values());
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** One that is only named so is damaged, and must not be passed over. */
  private static boolean isPart(Path file) throws IOException {
    if (nameOf(file).matches("(?i).*\\.(parquet|parq|pq)")) {
      return true;
    }
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return ParquetFormat.fits(
          new String(in.readNBytes(ParquetFormat.HEAD), StandardCharsets.ISO_8859_1));
    }
  }

  private static void requireOneTable(List<String> names) {
    if (names.isEmpty()) {
      throw new InputException(
          "this is a directory with no Parquet parts; name a file in it. If Spark wrote CSV or JSON, use coalesce(1) for a single one");
    }
    Optional<String> other =
        names.stream().filter(name -> !setOf(name).equals(setOf(names.get(0)))).findFirst();
    if (other.isPresent()) {
      throw new InputException(
          "%s and %s seem to be of different splits; name one file, or put one split's parts in a folder of their own"
              .formatted(quote(names.get(0)), quote(other.get())));
    }
    Matcher shard = SHARD.matcher(names.get(0));
    if (shard.matches() && Integer.parseInt(shard.group(2)) != names.size()) {
      throw new InputException(
          "the folder has %s of the %s parts that their names count; fetch the rest, or name one file"
              .formatted(names.size(), Integer.parseInt(shard.group(2))));
    }
  }

  private static String setOf(String name) {
    Matcher shard = SHARD.matcher(name);
    return shard.matches() ? shard.group(1) + " of " + shard.group(2) : Splits.nameIn(name);
  }
}
