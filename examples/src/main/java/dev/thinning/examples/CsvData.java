package dev.thinning.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Loads a file like those in {@code datasets/}: a header, plain numbers, and the label last. */
public final class CsvData {
  private final List<String[]> rows;

  /** Reads the file. */
  public CsvData(String file) throws IOException {
    rows =
        Files.readAllLines(Path.of(file)).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
  }

  /** Returns the features. */
  public double[][] x() {
    return rows.stream()
        .map(
            row -> Arrays.stream(row, 0, row.length - 1).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the labels, numbered in sorted order. */
  public int[] y() {
    List<String> labels = rows.stream().map(row -> row[row.length - 1]).toList();
    List<String> classes = labels.stream().distinct().sorted().toList();
    return labels.stream().mapToInt(classes::indexOf).toArray();
  }
}
