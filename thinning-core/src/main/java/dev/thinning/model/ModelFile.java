package dev.thinning.model;

import dev.thinning.compression.Calibration;
import dev.thinning.compression.Coding;
import dev.thinning.compression.Digest;
import dev.thinning.compression.Grid;
import dev.thinning.compression.Learned;
import dev.thinning.compression.Projection;
import dev.thinning.input.Features;
import dev.thinning.knn.Surface;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The file of a model, which docs/model-file.md specifies. The same model always gives the same
 * bytes.
 */
public final class ModelFile {
  private static final String FORMAT = "thinning-knn";

  /** Changes whenever an earlier release would give a wrong answer from a new file. */
  private static final int VERSION = 1;

  private ModelFile() {}

  /**
   * Returns whether a file is meant as a model, even if it is damaged. A pipe is taken for none.
   */
  public static boolean isModel(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head =
          new String(
              in.readNBytes(Long.BYTES + Safetensors.OPENING.length()),
              StandardCharsets.ISO_8859_1);
      return startsLikeOne(head)
          || file.toString().toLowerCase(Locale.ROOT).endsWith(".safetensors");
    }
  }

  /** Returns whether some first bytes, one in each character, have either mark of safetensors. */
  public static boolean startsLikeOne(String head) {
    return head.startsWith("\0\0\0\0{", Long.BYTES / 2)
        || head.startsWith(Safetensors.OPENING, Long.BYTES);
  }

  /** Replaces a file only once the new one is whole. */
  public static void write(ModelParts model, Path file) throws IOException {
    boolean replaceable =
        Files.isRegularFile(file) || Files.notExists(file, LinkOption.NOFOLLOW_LINKS);
    if (!replaceable) {
      try (OutputStream out = Files.newOutputStream(file)) {
        write(model, out);
      }
      return;
    }
    Path target =
        Files.exists(file)
            ? file.toRealPath()
            : file.toAbsolutePath()
                .resolveSibling(".")
                .normalize()
                .toRealPath()
                .resolve(file.getFileName());
    Path draft =
        target.resolveSibling(".model-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        write(model, out);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes to a stream, and leaves it open. */
  public static void write(ModelParts model, OutputStream out) throws IOException {
    Map<String, Tensor> tensors = new LinkedHashMap<>();
    Grid grid = model.coding().grid();
    add("rows", model.rows(), grid, tensors);
    if (grid != null) {
      tensors.put("rows_centres", Tensor.of(grid.centres()));
    }
    Projection projection = model.coding().projection();
    if (projection != null) {
      add("map", projection.map(), projection.grid(), tensors);
      tensors.put("feature_spreads", Tensor.of(projection.spreads()));
    }
    tensors.put("row_classes", Tensor.of(model.classes()));
    tensors.put("row_numbers", Tensor.of(model.numbers()));
    tensors.put("labels", Tensor.of(model.labels()));
    Transform transform = model.intake().transform();
    if (transform.isScaled()) {
      tensors.put("offsets", Tensor.of(transform.offsets()));
      tensors.put("scales", Tensor.of(transform.scales()));
    }
    List<Double> fill = model.intake().columns().map(Columns::fill).orElse(List.of());
    if (!fill.isEmpty()) {
      tensors.put("fill", Tensor.of(fill.stream().mapToDouble(value -> value).toArray()));
    }
    Map<String, String> facts = facts(model);
    if (model.learned() != null) {
      add(model.learned(), tensors, facts);
    }
    new Safetensors(facts, tensors).write(out);
  }

  private static void add(
      String name, Features table, @Nullable Grid grid, Map<String, Tensor> tensors)
      throws IOException {
    tensors.put(name, grid == null ? Tensor.of(table) : Tensor.of(Constant.codes(table, grid)));
    if (grid != null) {
      tensors.put(name + "_steps", Tensor.of(grid.steps()));
    }
  }

  private static void add(Learned learned, Map<String, Tensor> tensors, Map<String, String> facts)
      throws IOException {
    Calibration calibration = learned.calibration();
    tensors.put("calibration", Tensor.of(calibration.numbers()));
    tensors.put("allowances", Tensor.of(calibration.allowances()));
    tensors.put("quantiles", Tensor.of(calibration.quantiles()));
    Digest digest = learned.digest();
    tensors.put("means", Tensor.of(digest.means()));
    tensors.put("counts", Tensor.of(digest.weights()));
    tensors.put("spreads", Tensor.of(digest.spreads()));
    facts.put("changed", String.valueOf(digest.changed()));
    if (learned.budget() > 0) {
      facts.put("budget", String.valueOf(learned.budget()));
    }
  }

  private static Map<String, String> facts(ModelParts model) {
    Pedigree pedigree = model.pedigree();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("format", FORMAT);
    facts.put("version", String.valueOf(VERSION));
    facts.put("k", String.valueOf(model.k()));
    facts.put("metric", model.metric());
    facts.put("weights", model.weights());
    facts.put("classes", Json.print(Json.array(model.names())));
    facts.put("scaling", model.intake().transform().scaling().name().toLowerCase(Locale.ROOT));
    facts.put("swapped", String.valueOf(model.intake().transform().swaps()));
    model
        .intake()
        .columns()
        .ifPresent(columns -> facts.put("columns", Json.print(columns.toJson())));
    facts.put("method", pedigree.method());
    facts.put("learned", String.valueOf(pedigree.learned()));
    facts.put("guarantee", pedigree.guarantee());
    facts.put("promise", pedigree.promise());
    pedigree.tolerance().ifPresent(share -> facts.put("tolerance", String.valueOf(share)));
    pedigree.cover().ifPresent(distance -> facts.put("cover", String.valueOf(distance)));
    facts.put("warnings", Json.print(Json.array(pedigree.warnings())));
    facts.put("trainingRows", String.valueOf(pedigree.trainingRows()));

    facts.put("fullK", String.valueOf(pedigree.fullK()));
    facts.put("release", pedigree.release());
    return facts;
  }

  /**
   * Reads a stream to its end.
   *
   * @throws BadModelException if it is no model, is damaged, or is of a later version
   * @throws IllegalArgumentException if it is intact, but its parts do not fit together
   */
  public static ModelParts read(InputStream in) throws IOException {
    Safetensors file = Safetensors.read(in, ModelFile::requireKnownFormat);
    Map<String, String> facts = file.facts();
    Grid grid = grid(file, "rows");
    Features features = table(file, "rows", grid);
    Projection projection = projection(file);
    boolean calibrated =
        file.tensors().containsKey("calibration") || projection != null || grid != null;
    return new ModelParts(
        intake(file, projection == null ? features.dimension() : projection.map().size()),
        features,
        part(file.tensors(), "row_classes").toInts(),
        part(file.tensors(), "row_numbers").toInts(),
        texts(facts, "classes"),
        part(file.tensors(), "labels").toInts(),
        Integer.parseInt(part(facts, "k")),
        part(facts, "metric"),
        part(facts, "weights"),
        new Pedigree(
            part(facts, "method"),
            part(facts, "guarantee"),
            part(facts, "promise"),
            texts(facts, "warnings"),
            Long.parseLong(part(facts, "trainingRows")),
            Integer.parseInt(part(facts, "fullK")),
            truth(facts, "learned"),
            amount(facts, "tolerance"),
            amount(facts, "cover"),
            part(facts, "release")),
        calibrated ? learned(file, new Coding(projection, grid)) : null);
  }

  private static @Nullable Grid grid(Safetensors file, String name) {
    if (!file.tensors().containsKey(name + "_steps")
        && !file.tensors().containsKey(name + "_centres")) {
      return null;
    }
    double[] lengths = part(file.tensors(), name + "_steps").toDoubles(1);
    double[] centres =
        name.equals("map")
            ? new double[lengths.length]
            : part(file.tensors(), name + "_centres").toDoubles(1);
    return part(file.tensors(), name).toGrid(centres, lengths);
  }

  private static Features table(Safetensors file, String name, @Nullable Grid grid) {
    Tensor tensor = part(file.tensors(), name);
    return grid == null ? tensor.toFeatures() : tensor.toFeatures(grid);
  }

  private static @Nullable Projection projection(Safetensors file) {
    if (!file.tensors().containsKey("map") && !file.tensors().containsKey("feature_spreads")) {
      return null;
    }
    Surface surface =
        switch (part(file.facts(), "metric")) {
          case "euclidean" -> Surface.FLAT;
          case "cosine" -> Surface.DIRECTIONS;
          default -> throw new IllegalArgumentException("its metric takes no map");
        };
    Grid grid = grid(file, "map");
    return new Projection(
        surface,
        table(file, "map", grid),
        grid,
        part(file.tensors(), "feature_spreads").toDoubles(1));
  }

  private static Learned learned(Safetensors file, Coding coding) {
    Function<String, double[]> array = name -> part(file.tensors(), name).toDoubles(1);
    double[] numbers = array.apply("calibration");
    if (numbers.length != 4) {
      throw new IllegalArgumentException("the calibration is not four numbers");
    }
    return new Learned(
        new Calibration(
            numbers[0],
            numbers[1],
            numbers[2],
            numbers[3],
            array.apply("allowances"),
            array.apply("quantiles")),
        new Digest(
            part(file.tensors(), "means").toFeatures(),
            array.apply("counts"),
            array.apply("spreads"),
            Double.parseDouble(part(file.facts(), "changed"))),
        coding,
        (long) amount(file.facts(), "budget").orElse(0));
  }

  private static void requireKnownFormat(Map<String, String> facts) throws BadModelException {
    if (!FORMAT.equals(facts.get("format"))) {
      throw new BadModelException(
          "this is safetensors, but no model of Thinning, or else it is damaged");
    }
    String version = facts.getOrDefault("version", "");
    if (!version.matches("[1-9]\\d{0,8}")) {
      throw BadModelException.damaged("it states no version");
    }
    if (Integer.parseInt(version) > VERSION) {
      throw new BadModelException(
          "the model is of format version "
              + version
              + ", from a later release; this one reads version "
              + VERSION);
    }
  }

  private static Intake intake(Safetensors file, int width) {
    Map<String, Tensor> tensors = file.tensors();
    Transform.Scaling scaling =
        Transform.Scaling.valueOf(part(file.facts(), "scaling").toUpperCase(Locale.ROOT));
    boolean scaled = scaling != Transform.Scaling.NONE;
    Transform transform =
        new Transform(
            scaling,
            scaled ? part(tensors, "offsets").toDoubles(1) : new double[0],
            scaled ? part(tensors, "scales").toDoubles(1) : new double[0],
            truth(file.facts(), "swapped"));
    List<Double> fill =
        tensors.containsKey("fill")
            ? Arrays.stream(part(tensors, "fill").toDoubles(1)).boxed().toList()
            : List.of();
    String json = file.facts().get("columns");
    Columns columns = json == null ? null : Columns.of(Json.object(Json.parse(json)), fill);
    // An intake takes memory for each feature that the columns claim.
    if (columns != null && columns.width() != width) {
      throw new IllegalArgumentException("the columns claim other features than the rows have");
    }
    return new Intake(columns, transform);
  }

  private static <T> T part(Map<String, T> parts, String name) {
    T part = parts.get(name);
    if (part == null) {
      throw new IllegalArgumentException("it lacks '" + name + "'");
    }
    return part;
  }

  private static List<String> texts(Map<String, String> facts, String name) {
    return Json.list(Json.parse(part(facts, name)), Json::text);
  }

  private static boolean truth(Map<String, String> facts, String name) {
    if (!part(facts, name).matches("true|false")) {
      throw new IllegalArgumentException("'" + name + "' is neither true nor false");
    }
    return Boolean.parseBoolean(facts.get(name));
  }

  private static OptionalDouble amount(Map<String, String> facts, String name) {
    if (!facts.containsKey(name)) {
      return OptionalDouble.empty();
    }
    double amount = Double.parseDouble(part(facts, name));
    if (!Double.isFinite(amount) || amount < 0) {
      throw new IllegalArgumentException("'" + name + "' is " + amount);
    }
    return OptionalDouble.of(amount);
  }
}
