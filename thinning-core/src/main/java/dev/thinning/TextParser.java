package dev.thinning;

import dev.thinning.input.ClassNames;
import dev.thinning.input.Quotes;
import dev.thinning.input.Shares;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the text form of one step. Each setting is taken once, and any left over is an error. */
final class TextParser {
  private static final Pattern STEP = Pattern.compile("\\s*(\\w+)\\s*(?:\\(([^()]*)\\)\\s*)?");
  private static final Pattern SETTING = Pattern.compile("\\s*(\\w+)\\s*=\\s*([^\\s=]+)\\s*");
  private static final String PLUS_BETWEEN_STEPS = "\\+(?![^(]*\\))";

  private static final List<String> THINNER_GOALS = List.of("keep", "tolerance");
  private static final List<String> COMPRESSOR_GOALS =
      List.of("keep", "maxLoss", "nearBest", "bytes");
  private static final Pattern BYTES = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?)(?:([km])i?)?b?");

  private final String method;
  private final Map<String, String> stated = new LinkedHashMap<>();
  private final Map<String, String> defaults;

  /** The settings that the method has, as far as it has been read. */
  private final Set<String> known = new HashSet<>(Set.of("protect"));

  private TextParser(String text, Map<String, String> defaults) {
    this.defaults = defaults;
    Matcher step = match(STEP, text, text);
    method = step.group(1).toLowerCase(Locale.ROOT);
    if (step.group(2) != null && !step.group(2).isBlank()) {
      for (String part : step.group(2).split(",", -1)) {
        Matcher setting = match(SETTING, part, text);
        if (stated.put(setting.group(1), setting.group(2)) != null) {
          throw new IllegalArgumentException(method + " states " + setting.group(1) + " twice");
        }
      }
    }
  }

  static Reducer parse(String text, Map<String, String> defaults) {
    return Chain.join(
        Stream.of(text.split(PLUS_BETWEEN_STEPS, -1))
            .map(step -> new TextParser(step, defaults).reducer())
            .toList());
  }

  static Thinner parseThinner(String text, Map<String, String> defaults) {
    return (Thinner)
        Chain.join(
            Stream.of(text.split(PLUS_BETWEEN_STEPS, -1))
                .map(step -> new TextParser(step, defaults).thinner())
                .toList());
  }

  static Compressor parseCompressor(String text, Map<String, String> defaults) {
    if (text.split(PLUS_BETWEEN_STEPS, -1).length > 1) {
      throw new IllegalArgumentException(
          "A Compressor stands alone, so read the chain '" + text + "' with Reducer.parse");
    }
    return new TextParser(text, defaults).compressor();
  }

  /** Gives each setting to every step that has it, in place of the step's own. */
  static Reducer override(Reducer reducer, Map<String, String> settings) {
    Set<String> known = new HashSet<>();
    Reducer changed = Chain.map(reducer, step -> override(step, settings, known));
    Optional<String> unknown =
        settings.keySet().stream().filter(key -> !known.contains(key)).sorted().findFirst();
    if (unknown.isPresent()) {
      throw new IllegalArgumentException(
          reducer + " has no setting " + Quotes.quote(unknown.get()));
    }
    return changed;
  }

  private static Reducer override(Reducer step, Map<String, String> settings, Set<String> known) {
    TextParser parser =
        overriding(step, settings, step instanceof Thinner ? THINNER_GOALS : COMPRESSOR_GOALS);
    // Text can carry neither of these, so they are handed over.
    boolean custom = parser.stated.remove("metric", "custom");
    parser.stated.remove("queries");
    Reducer changed = custom ? parser.thinner().withMetric(step.metric()) : parser.reducer();
    if (step instanceof ApproxThinner approx && approx.queries().isPresent()) {
      changed = ((ApproxThinner) changed).withQueries(approx.queries().get());
    }
    known.addAll(parser.known);
    return changed;
  }

  /** A goal replaces one of another kind too. */
  private static TextParser overriding(
      Object step, Map<String, String> settings, List<String> goals) {
    TextParser parser = new TextParser(step.toString(), settings);
    parser.stated.keySet().removeAll(settings.keySet());
    if (goals.stream().anyMatch(settings::containsKey)) {
      goals.forEach(parser.stated::remove);
    }
    if (settings.containsKey("keep")) {
      parser.stated.remove("classAgreement");
    }
    return parser;
  }

  private static Matcher match(Pattern pattern, String part, String whole) {
    Matcher matcher = pattern.matcher(part);
    if (!matcher.matches()) {
      throw new IllegalArgumentException(
          "'" + whole + "' is not a thinner such as exact(k=3) or approx(k=1,keep=5%)");
    }
    return matcher;
  }

  private Reducer reducer() {
    return method.equals("compress") ? compressor() : thinner();
  }

  private Thinner thinner() {
    if (stated.containsKey("queries") || "custom".equals(stated.get("metric"))) {
      throw new IllegalArgumentException(
          method + " held queries or a custom metric, which text cannot carry; build it in code");
    }
    Thinner thinner = method(k());
    Optional<StandardMetric> metric = metric();
    String[] protectedClasses = protectedClasses();
    thinner = protectedClasses.length == 0 ? thinner : thinner.withProtected(protectedClasses);
    Weights weights =
        take(
                "weights",
                text -> Weights.valueOf(text.toUpperCase(Locale.ROOT)),
                "uniform or distance")
            .orElse(Weights.UNIFORM);
    requireAllTaken();
    return metric.map(thinner::withMetric).orElse(thinner).withWeights(weights);
  }

  private Compressor compressor() {
    if (!method.equals("compress")) {
      throw new IllegalArgumentException(
          "'" + method + "' is not a compressor such as compress(keep=2%)");
    }
    Compressor compressor =
        Compressor.to(compressionGoal())
            .withK(k())
            .withSeed(seed())
            .withMetric(metric().orElse(StandardMetric.EUCLIDEAN))
            .withProtected(protectedClasses())
            .withTrial(isSet("trial"))
            .withInRange(isSet("inRange"))
            .withClassWeights(
                take("classWeights", text -> text, "")
                    .map(ClassWeights::parse)
                    .orElse(ClassWeights.EVEN));
    Optional<String> axes = take("project", text -> text, "");
    requireAllTaken();
    if (axes.isEmpty()) {
      return compressor;
    }
    return axes.get().equalsIgnoreCase("auto")
        ? compressor.withAutoProjection()
        : compressor.withProjection(
            read("project", axes.get(), Integer::valueOf, "a number of axes, or auto"));
  }

  private boolean isSet(String key) {
    return take(key, text -> isFirstOf(text, "true", "false"), "true or false").orElse(false);
  }

  private int k() {
    return take("k", Integer::valueOf, "a whole number").orElse(1);
  }

  private Optional<StandardMetric> metric() {
    return take(
        "metric",
        text -> StandardMetric.valueOf(text.toUpperCase(Locale.ROOT)),
        "euclidean, manhattan, cosine or haversine");
  }

  /** Unlike other settings, a step's own protected classes add to the default ones. */
  private String[] protectedClasses() {
    return Stream.of(stated.remove("protect"), defaults.get("protect"))
        .filter(Objects::nonNull)
        .flatMap(names -> Arrays.stream(names.split(";", -1)))
        .map(ClassNames::unescape)
        .toArray(String[]::new);
  }

  private void requireAllTaken() {
    if (!stated.isEmpty()) {
      throw new IllegalArgumentException(
          method + " has no setting '" + stated.keySet().iterator().next() + "'");
    }
  }

  private Thinner method(int k) {
    if (method.equals("compress")) {
      throw new IllegalArgumentException(
          "compress makes new rows instead of choosing some, so it is no thinner; use a Compressor");
    }
    if (method.equals("approx")) {
      ApproxThinner approx = Thinners.approx(k, goal()).withSeed(seed());
      return take(
                  "target",
                  text -> isFirstOf(text, "labels", "predictions"),
                  "predictions or labels")
              .orElse(false)
          ? approx.aimedAtLabels()
          : approx;
    }
    if (method.equals("random")) {
      return Thinners.random(k, goal(), seed());
    }
    if (method.equals("exact")) {
      Thinner exact =
          Thinners.exact(
              k,
              take("copies", text -> Copies.valueOf(text.toUpperCase(Locale.ROOT)), "all or first")
                  .orElse(Copies.ALL));
      return take("cover", text -> new BigDecimal(text).doubleValue(), "a distance such as 0.5")
          .map(exact::withCover)
          .orElse(exact);
    }
    for (GeometricThinner.Kind kind : GeometricThinner.Kind.values()) {
      if (method.equals(TextForm.name(kind))) {
        return new GeometricThinner(kind, k);
      }
    }
    for (ClassicThinner.Kind kind : ClassicThinner.Kind.values()) {
      if (method.equals(TextForm.name(kind))) {
        return new ClassicThinner(kind, k);
      }
    }
    List<String> names =
        Stream.<Enum<?>>concat(
                Stream.of(GeometricThinner.Kind.values()), Stream.of(ClassicThinner.Kind.values()))
            .map(TextForm::name)
            .toList();
    throw new IllegalArgumentException(
        "Unknown method '%s'; the methods are %s, approx and random"
            .formatted(method, String.join(", ", names)));
  }

  private Goal goal() {
    Map<String, String> source =
        stated.containsKey("keep") || stated.containsKey("tolerance") ? stated : defaults;
    if (source.containsKey("keep") == source.containsKey("tolerance")) {
      throw new IllegalArgumentException(
          method
              + (method.equals("approx")
                  ? " needs either a size to keep or a tolerance"
                  : " needs a size to keep, and no tolerance"));
    }
    return withClassRules(
        source.containsKey("tolerance")
            ? Goal.tolerance(
                take("tolerance", TextParser::share, "a share such as 1%").orElseThrow())
            : sizes(take("keep", text -> text, "").orElseThrow()));
  }

  private Goal compressionGoal() {
    if (stated.containsKey("tolerance")) {
      return goal();
    }
    Map<String, String> source =
        COMPRESSOR_GOALS.stream().anyMatch(stated::containsKey) ? stated : defaults;
    List<String> given = COMPRESSOR_GOALS.stream().filter(source::containsKey).toList();
    if (given.size() > 1) {
      throw new IllegalArgumentException(
          "compress takes " + given.get(0) + " or " + given.get(1) + ", not both");
    }
    String key = given.isEmpty() ? "maxLoss" : given.get(0);
    if (key.equals("keep")) {
      return withClassRules(sizes(take(key, text -> text, "").orElseThrow()));
    }
    if (key.equals("bytes")) {
      return withClassRules(
          Goal.bytes(
              take(key, TextParser::bytes, "a count such as 4000, or 16k for 16 times 1,024")
                  .orElseThrow()));
    }
    double loss =
        take(key, TextParser::share, "a share such as 0.5%").orElse(Compressor.DEFAULT_MAX_LOSS);
    return withClassRules(key.equals("maxLoss") ? Goal.maxLoss(loss) : Goal.nearBest(loss));
  }

  private Goal withClassRules(Goal plain) {
    Goal goal = plain;
    if (!goal.isSize() || stated.containsKey("classAgreement")) {
      goal =
          take("classAgreement", TextParser::share, "a share such as 90%")
              .map(goal::withClassAgreement)
              .orElse(goal);
    }
    return take("minPerClass", Integer::valueOf, "a whole number")
        .map(goal::withMinPerClass)
        .orElse(goal);
  }

  /**
   * Reads a size for the whole, sizes for classes as in a:300;b:10%, or the one and then the
   * others.
   */
  private static Goal sizes(String text) {
    Goal goal = null;
    Set<String> named = new HashSet<>();
    for (String part : text.split(";", -1)) {
      int colon = part.lastIndexOf(':');
      String name = ClassNames.unescape(part.substring(0, Math.max(0, colon)));
      Goal size = colon < 0 ? size(part) : sizeOfClass(name, part.substring(colon + 1));
      if (!named.add(name) || (colon < 0 && goal != null)) {
        throw new IllegalArgumentException(
            "keep takes one size for the whole, first, and one for each class, not '" + text + "'");
      }
      goal =
          colon < 0
              ? size
              : goal == null ? Goal.classSize(name, size) : goal.withClassSize(name, size);
    }
    return Objects.requireNonNull(goal);
  }

  private static Goal sizeOfClass(String name, String text) {
    try {
      return size(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("Class " + Quotes.quote(name) + ": " + e.getMessage(), e);
    }
  }

  private static Goal size(String text) {
    return text.matches("-?\\d{1,9}")
        ? Goal.rows(Integer.parseInt(text))
        : Goal.share(
            read("keep", text, TextParser::share, "a count such as 300 or a share such as 5%"));
  }

  private long seed() {
    return take("seed", Long::valueOf, "a whole number").orElse(0L);
  }

  private static double share(String text) {
    return Shares.parse(text).doubleValue();
  }

  private static long bytes(String text) {
    Matcher parts = BYTES.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException();
    }
    if (parts.group(2) == null) {
      // In some countries, 16.000 is sixteen thousand.
      return Long.parseLong(parts.group(1));
    }
    return new BigDecimal(parts.group(1))
        .multiply(BigDecimal.valueOf(parts.group(2).equalsIgnoreCase("k") ? 1 << 10 : 1 << 20))
        .toBigInteger()
        .longValueExact();
  }

  private static boolean isFirstOf(String text, String first, String second) {
    if (!text.equalsIgnoreCase(first) && !text.equalsIgnoreCase(second)) {
      throw new IllegalArgumentException();
    }
    return text.equalsIgnoreCase(first);
  }

  private <T> Optional<T> take(String key, Function<String, T> reader, String expected) {
    known.add(key);
    String text = stated.containsKey(key) ? stated.remove(key) : defaults.get(key);
    return Optional.ofNullable(text).map(value -> read(key, value, reader, expected));
  }

  private static <T> T read(String key, String text, Function<String, T> reader, String expected) {
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new IllegalArgumentException(key + " must be " + expected + ", not '" + text + "'", e);
    }
  }
}
