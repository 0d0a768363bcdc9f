package dev.thinning.export;

import dev.thinning.Metric;
import dev.thinning.compression.Shape;
import dev.thinning.model.Constant;

/**
 * Writes the functions of a header, with only the steps that its model takes. In their text, a #
 * ends each literal and each function of math.h that has the model's precision.
 */
final class CFunctions {
  private final Blueprint plan;
  private final StringBuilder text = new StringBuilder();

  CFunctions(Blueprint plan) {
    this.plan = plan;
    addFeature();
    addPose();
    addDistance();
    text.append(new CAnswers(plan));
  }

  private void add(String code) {
    text.append(code);
  }

  private void addIf(boolean needed, String code) {
    text.append(needed ? code : "");
  }

  private void addFeature() {
    add(
        """

        /* Returns a feature as the rows have it. */
        static inline thin_real thin_feature(const thin_real *x, int i) {
          thin_real value = x[i];
        """);
    if (plan.has("markers")) {
      add("  for (int m = 0; m < " + plan.array("markers").values().length + "; m++) {\n");
      add("    if (" + (plan.has("markable") ? "thin_model.markable[i] && " : ""));
      // A marker such as -99.9 is still one after it has been a float.
      add(
          plan.inDoubles()
              ? "(value == thin_model.markers[m] || value == (double)(float)thin_model.markers[m])"
              : "value == thin_model.markers[m]");
      add(") value = (thin_real)NAN;\n  }\n");
    }
    addIf(plan.has("fill"), "  if (isnan(value)) value = thin_model.fill[i];\n");
    add(
        plan.has("scales")
            ? "  return (value - thin_model.offsets[i]) / thin_model.scales[i];\n}\n"
            : "  return value;\n}\n");
  }

  private void addPose() {
    if (plan.has("map")) {
      addProjection();
      return;
    }
    addIf(
        plan.has(Metric.COSINE),
        """

        /* Gives a row unit length. */
        static inline void thin_to_point(thin_real *v) {
          thin_real squares = 0;
          for (int j = 0; j < THIN_AXES; j++) squares += v[j] * v[j];
          thin_real length = squares > 0 && isfinite(squares) ? sqrt#(squares) : (thin_real)NAN;
          for (int j = 0; j < THIN_AXES; j++) v[j] /= length;
        }
        """);
    addIf(
        plan.has(Metric.HAVERSINE),
        """

        /* Turns a latitude and a longitude into a point on the unit sphere. */
        static inline void thin_to_point(thin_real *v) {
          const thin_real degree = 0.017453292519943295#, north = v[0] * degree, east = v[1] * degree;
          v[0] = cos#(north) * cos#(east);
          v[1] = cos#(north) * sin#(east);
          v[2] = sin#(north);
        }
        """);
    add(
        """

        /* Writes the point that a query is measured from. */
        static inline void thin_pose(const thin_real *x, thin_real *point) {
        """);
    add(
        "  for (int i = 0; i < THIN_FEATURES; i++) point["
            + (plan.hasLongitudeFirst() ? "1 - i" : "i")
            + "] = thin_feature(x, i);\n");
    addIf(plan.has(Metric.HAVERSINE), "  if (fabs#(point[0]) > 90) point[0] = (thin_real)NAN;\n");
    addIf(isOnSphere(), "  thin_to_point(point);\n");
    add("}\n");
  }

  private boolean isOnSphere() {
    return !plan.has("map") && (plan.has(Metric.COSINE) || plan.has(Metric.HAVERSINE));
  }

  private void addProjection() {
    boolean cosine = plan.has(Metric.COSINE);
    add(
        """

        /* Writes a query's place along the learned axes. */
        static inline void thin_pose(const thin_real *x, thin_real *point) {
        """);
    addIf(cosine, "  thin_real squares = 0;\n");
    add(
        """
          for (int j = 0; j < THIN_AXES; j++) point[j] = 0;
          for (int i = 0; i < THIN_FEATURES; i++) {
            thin_real value = thin_feature(x, i);
        """);
    addIf(cosine, "    squares += value * value;\n");
    add(
        "    for (int j = 0; j < THIN_AXES; j++) point[j] += value * "
            + code("map", plan.shape.mapBits())
            + ";\n  }\n");
    addIf(
        plan.has("map_steps"),
        "  for (int j = 0; j < THIN_AXES; j++) point[j] *= thin_model.map_steps[j];\n");
    addIf(
        cosine,
        """
          thin_real length = squares > 0 && isfinite(squares) ? sqrt#(squares) : (thin_real)NAN;
          for (int j = 0; j < THIN_AXES; j++) point[j] /= length;
        """);
    add("}\n");
  }

  /** Returns the expression for what a table stores in row i and column j. */
  private static String code(String table, int bits) {
    return bits == Shape.NIBBLE
        ? "(thin_real)(((thin_model."
            + table
            + "[i][j / 2] >> (j % 2 * 4)) & 15) - "
            + Constant.NIBBLE_ZERO
            + ")"
        : "(thin_real)thin_model." + table + "[i][j]";
  }

  private void addDistance() {
    boolean manhattan = plan.has(Metric.MANHATTAN);
    String stored = code("rows", plan.shape.rowBits());
    add("\n/* Returns value j of row i. */\nstatic inline thin_real thin_value(int i, int j) {\n");
    add(
        "  return "
            + (plan.has("rows_steps")
                ? "thin_model.rows_centres[j] + thin_model.rows_steps[j] *\n         "
                : "")
            + stored
            + ";\n}\n");
    add(
        "\n/* Returns the "
            + (manhattan ? "Manhattan" : "squared straight")
            + " distance from a point to row i. */\n");
    add(
        "static inline thin_real thin_distance(const thin_real *point, int i) {\n  thin_real sum = 0;\n");
    addIf(
        isOnSphere(),
        """
          thin_real row[THIN_AXES];
          for (int j = 0; j < %s; j++) row[j] = thin_value(i, j);
          thin_to_point(row);
        """
            .formatted(plan.has(Metric.HAVERSINE) ? "THIN_FEATURES" : "THIN_AXES"));
    add("  for (int j = 0; j < THIN_AXES; j++) {\n");
    add(
        "    thin_real apart = point[j] - "
            + (isOnSphere() ? "row[j]" : "thin_value(i, j)")
            + ";\n");
    add(
        "    sum += "
            + (manhattan ? "fabs#(apart)" : "apart * apart")
            + ";\n  }\n  return sum;\n}\n");
  }

  @Override
  public String toString() {
    return text.toString().replace("#", plan.inDoubles() ? "" : "f");
  }
}
