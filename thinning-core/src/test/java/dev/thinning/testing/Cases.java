package dev.thinning.testing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The small inputs under {@code cases/}, with answers that were worked out by other means. */
public final class Cases {
  private Cases() {}

  /** Returns the name and the answer of each case that has the given key. */
  public static Stream<Arguments> withAnswer(String key) {
    JsonObject all = JsonParser.parseString(read("expected.json")).getAsJsonObject();
    return all.keySet().stream()
        .filter(name -> all.getAsJsonObject(name).has(key))
        .map(name -> Arguments.of(name, all.getAsJsonObject(name).get(key)));
  }

  /** Returns the name, k and the answer, for a key whose answers go by k. */
  public static Stream<Arguments> withAnswerForEachK(String key) {
    return withAnswer(key)
        .map(Arguments::get)
        .flatMap(
            found ->
                ((JsonObject) found[1])
                    .entrySet().stream()
                        .map(
                            entry ->
                                Arguments.of(
                                    found[0], Integer.parseInt(entry.getKey()), entry.getValue())));
  }

  public static int[] rows(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToInt(JsonElement::getAsInt).toArray();
  }

  /** Loads a case. One without labels gets a single class. */
  public static Sample load(String name) {
    List<String> lines = read(name + ".csv").lines().toList();
    boolean labelled = lines.get(0).endsWith("label");
    double[][] table =
        lines.stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    int width = table[0].length - (labelled ? 1 : 0);
    return new Sample(
        Arrays.stream(table).map(row -> Arrays.copyOf(row, width)).toArray(double[][]::new),
        Arrays.stream(table).mapToInt(row -> labelled ? (int) row[width] : 0).toArray());
  }

  private static String read(String file) {
    try (InputStream in = Cases.class.getResourceAsStream("/cases/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
