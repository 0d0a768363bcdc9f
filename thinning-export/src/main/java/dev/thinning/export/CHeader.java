package dev.thinning.export;

import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.input.Words;
import dev.thinning.model.Column;
import dev.thinning.model.Columns;
import dev.thinning.model.Constant;
import dev.thinning.model.Element;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out a header: what it is, its sizes, its constants, its {@link CFunctions} and its names.
 */
final class CHeader {
  private static final Map<String, String> ABOUT =
      Map.ofEntries(
          Map.entry("markers", "numbers that mean a missing value"),
          Map.entry("markable", "1 for each feature in which they do"),
          Map.entry("fill", "what stands for a missing value"),
          Map.entry("offsets", "the scaler takes these off"),
          Map.entry("scales", "and divides by these"),
          Map.entry("labels", "the label of each class"),
          Map.entry("map", "what each feature adds along each axis"),
          Map.entry("map_steps", "the unit of the map, for each axis"),
          Map.entry("rows", "the kept rows or prototypes"),
          Map.entry("rows_steps", "the unit of the rows, for each column"),
          Map.entry("rows_centres", "what the rows are measured from"),
          Map.entry("row_classes", "the class of each row"),
          Map.entry("class_ends", "where each class's prototypes end"),
          Map.entry(
              "calibration", "the usual distance, and the weights of gap, ratio and ambiguity"),
          Map.entry("allowances", "the strangeness that is usual near each prototype"),
          Map.entry("quantiles", "the strangeness of held-out rows, at even steps"));

  private final Blueprint plan;
  private final KnnModel model;
  private final String prefix;
  private final StringBuilder text = new StringBuilder();

  CHeader(Blueprint plan, String prefix) {
    this.plan = plan;
    this.prefix = prefix;
    model = plan.model;
    introduce();
    declare();
    addConstants();
    code(new CFunctions(plan).toString());
    addNames();
    code("\n#endif\n");
  }

  /** Adds our own text, with the prefix in its names. The user's text never comes this way. */
  private void code(String own) {
    text.append(
        Pattern.compile("\\b(thin|THIN)_")
            .matcher(own)
            .replaceAll(
                found ->
                    (found.group(1).equals("thin") ? prefix : prefix.toUpperCase(Locale.ROOT))
                        + "_"));
  }

  private void paragraph(String words) {
    text.append(CText.wrap(Stream.of(CText.comment(words).split(" ", -1)), " * ")).append(" *\n");
  }

  private void introduce() {
    text.append("/*\n");
    paragraph(
        Words.format(
            "A %d-NN classifier of %s, made by %s in Thinning %s. Its constants take %s.",
            model.k(),
            Words.count(model.size(), model.hasNovelty() ? "prototype" : "row"),
            model.method(),
            plan.parts.pedigree().release(),
            Words.count(plan.constants.bytes(), "byte")));
    code(
        " *   int thin_predict(const float *x)                  the label\n"
            + " *   int thin_probabilities(const float *x, float *p)  the same, and fills p[THIN_CLASSES]\n"
            + (model.hasNovelty()
                ? " *   float thin_novelty(const float *x)                the share of known rows that are less strange\n"
                : "")
            + " *   const char *thin_class_name(int label)            takes no room unless it is called\n"
            + (plan.inDoubles()
                ? " *\n * Each that takes x has a twin for doubles, such as thin_predict_double.\n"
                : "")
            + """
             *
             * x holds THIN_FEATURES values in their original units, and NAN for a missing one. If it cannot be
             * measured, the label is THIN_NO_ANSWER and all else is NAN. Link with -lm, and avoid -ffast-math.
             *
            """);
    listFeatures();
    paragraph(model.promise());
    model.warnings().forEach(warning -> paragraph("Warning: " + warning + "."));
    paragraph(plan.rounding);
    text.setLength(text.length() - 1);
    text.append("/\n");
  }

  private void listFeatures() {
    Columns columns = plan.parts.columns();
    if (!columns.layout().named() && columns.features().stream().noneMatch(Column::isEncoded)) {
      return;
    }
    int place = 0;
    for (Column column : columns.features()) {
      String name = '"' + CText.comment(column.name()) + '"';
      if (column.isVector()) {
        text.append(" *   x[")
            .append(place)
            .append("] to x[")
            .append(place + column.width() - 1)
            .append("]  ")
            .append(name)
            .append('\n');
      }
      for (int i = 0; i < column.width() && !column.isVector(); i++) {
        text.append(" *   x[").append(place + i).append("]  ");
        text.append(
                column.isEncoded()
                    ? "1 if "
                        + name
                        + " is \""
                        + CText.comment(column.categories().get(i))
                        + "\", else 0"
                    : name)
            .append('\n');
      }
      place += column.width();
    }
    text.append(" *\n");
  }

  private void declare() {
    code(
        String.format(
            Locale.ROOT,
            """
            #ifndef THIN_CLASSIFIER_H
            #define THIN_CLASSIFIER_H

            #include <math.h>

            #define THIN_FEATURES %d
            #define THIN_CLASSES %d
            #define THIN_ROWS %d
            #define THIN_AXES %d /* of the space in which a query is measured */
            #define THIN_NO_ANSWER (%d)

            typedef %s thin_real;

            """,
            model.dimension(),
            model.classes().size(),
            model.size(),
            plan.has(Metric.HAVERSINE) ? 3 : plan.rowWidth(),
            plan.noAnswer(),
            CText.type(plan.constants.real())));
  }

  /** One struct, with its widest members first, wastes no bytes between them. */
  private void addConstants() {
    List<String> names =
        plan.constants.arrays().keySet().stream()
            .sorted(Comparator.comparingInt(name -> -plan.array(name).type().size))
            .toList();
    code("static const struct thin_constants {\n");
    for (String name : names) {
      Constant array = plan.array(name);
      String sizes =
          array.shape().stream().map(size -> "[" + size + "]").collect(Collectors.joining());
      code(
          "  "
              + CText.type(array.type())
              + " "
              + name
              + sizes
              + "; /* "
              + ABOUT.get(name)
              + " */\n");
    }
    code("} thin_model = {\n");
    names.forEach(name -> addValues(name, plan.array(name)));
    code("};\n");
  }

  private void addValues(String name, Constant array) {
    text.append("  { /* ").append(name).append(" */\n");
    boolean table = array.shape().size() > 1;
    int width = table ? array.shape().get(1) : 0;
    Stream<String> words =
        IntStream.range(0, array.values().length)
            .mapToObj(
                i ->
                    (table && i % width == 0 ? "{" : "")
                        + CText.number(array.values()[i], array.type())
                        + (table && i % width == width - 1 ? "}," : ","));
    text.append(CText.wrap(words, "    ")).append("  },\n");
  }

  private void addNames() {
    code(
        """

        /* Returns a class's name in UTF-8, or "" for any other label. */
        static inline const char *thin_class_name(int label) {
          switch (label) {
        """);
    int[] labels = model.labels();
    for (int place = 0; place < labels.length; place++) {
      text.append("    case ").append(CText.number(labels[place], Element.I32)).append(": return ");
      text.append(CText.string(model.classes().get(place))).append(";\n");
    }
    code("    default: return \"\";\n  }\n}\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
