package dev.thinning.plots;

import dev.thinning.Compression;
import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.ReferenceClassifier;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinning;
import dev.thinning.Weights;
import dev.thinning.compression.Projection;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Transform;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/**
 * Draws the rows before and after a thinning or a compression. With one or two features they lie
 * over the decision regions, whose boundary is drawn if the metric is Euclidean. With more they are
 * projected. Under the haversine metric they make a map. If a compressor chose the size, a third
 * panel shows the accuracy of each that it tried.
 */
public final class ThinningPlot {
  /** More dots than this show nothing more, and make an SVG file unwieldy. */
  private static final int MOST_DOTS = 20_000;

  private static final int MOST_IN_LEGEND = 20;
  private static final int FEW_DOTS = 600;
  private static final double REGION_TINT = 0.14;
  private static final double DROPPED_TINT = 0.45;

  /** The rows of one panel, and their classifier's vote. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Side(int[] rows, int k, Weights weights) {}

  /** The original rows, and then any prototypes. */
  private final ReferenceSet data;

  private final Side before;
  private final Side after;
  private final Metric metric;
  private final String explanation;
  private final @Nullable Compression compression;
  private final Plane plane;
  private final List<Integer> labels;
  private List<String> featureNames;

  /** How many features a learned map took to the axes of the data, or 0 if there was none. */
  private int mappedFeatures;

  private IntFunction<String> classNames = label -> "class " + label;

  /**
   * Takes the rows that were thinned, as the thinner saw them.
   *
   * @throws IllegalArgumentException if the result is of a set of another size
   */
  public ThinningPlot(ReferenceSet data, Thinning result) {
    this(
        data,
        new Side(allOf(data, result.originalSize()), result.k(), result.weights()),
        new Side(result.rows(), result.k(), result.weights()),
        result.metric(),
        result.method() + " keeps the strong dots and drops the pale ones.",
        null);
  }

  /**
   * Takes the rows that were compressed, as the compressor saw them. If it learned a projection,
   * both panels show the learned space.
   *
   * @throws IllegalArgumentException if the result is of a set of another size
   */
  public static ThinningPlot of(ReferenceSet data, Compression result) {
    Reducer method = Reducer.parse(result.method());
    KnnModel model = method.givesRows() ? null : result.toModel();
    ReferenceSet prototypes = model == null ? result.prototypes() : model.rows();
    Projection map = model == null ? null : Internals.partsOf(model).coding().projection();
    List<double[]> rows = new ArrayList<>();
    int[] labels = new int[data.size() + prototypes.size()];
    for (int row = 0; row < data.size(); row++) {
      labels[rows.size()] = data.label(row);
      rows.add(map == null ? data.features(row) : map.apply(data.features(row)));
    }
    for (int row = 0; row < prototypes.size(); row++) {
      labels[rows.size()] = prototypes.label(row);
      rows.add(prototypes.features(row));
    }
    ThinningPlot plot =
        new ThinningPlot(
            ReferenceSet.of(rows, labels),
            new Side(allOf(data, result.originalSize()), method.k(), Weights.UNIFORM),
            new Side(
                IntStream.range(data.size(), labels.length).toArray(), result.k(), Weights.UNIFORM),
            map == null ? result.metric() : Metric.EUCLIDEAN,
            result.method() + " puts new rows, the strong dots, in place of the pale ones.",
            result);
    return map == null ? plot : plot.onAxesFrom(data.dimension());
  }

  /** Draws a model alone, in one panel: its rows, in the space where it measures them. */
  public static ThinningPlot of(KnnModel model) {
    ModelParts parts = Internals.partsOf(model);
    boolean mapped = parts.coding().projection() != null;
    Side only = new Side(IntStream.range(0, model.size()).toArray(), model.k(), model.weights());
    ThinningPlot plot =
        new ThinningPlot(
            model.rows(),
            only,
            only,
            mapped ? Metric.EUCLIDEAN : model.metric(),
            "The dots are the rows of a model by " + model.method() + ".",
            null);
    plot.classNames = model::className;
    if (!mapped && !model.featureNames().isEmpty()) {
      Transform scaler = parts.intake().transform();
      plot.featureNames =
          scaler.reorder(model.featureNames()).stream()
              .map(name -> name + (scaler.isScaled() ? " (scaled)" : ""))
              .toList();
    }
    return mapped ? plot.onAxesFrom(model.dimension()) : plot;
  }

  private ThinningPlot onAxesFrom(int features) {
    mappedFeatures = features;
    featureNames =
        IntStream.rangeClosed(1, data.dimension()).mapToObj(i -> "learned axis " + i).toList();
    return this;
  }

  private static int[] allOf(ReferenceSet data, long originalSize) {
    if (data.size() != originalSize) {
      throw new IllegalArgumentException(
          "The result is of " + originalSize + " rows, but there are " + data.size());
    }
    return IntStream.range(0, data.size()).toArray();
  }

  private ThinningPlot(
      ReferenceSet data,
      Side before,
      Side after,
      Metric metric,
      String explanation,
      @Nullable Compression compression) {
    this.compression = compression;
    this.data = data;
    this.before = before;
    this.after = after;
    this.metric = metric;
    this.explanation = explanation;
    plane = new Plane(data, metric.equals(Metric.HAVERSINE));
    labels = List.copyOf(data.classCounts().keySet());
    featureNames =
        plane.isMap()
            ? List.of("latitude", "longitude")
            : IntStream.rangeClosed(1, data.dimension()).mapToObj(i -> "feature " + i).toList();
  }

  /**
   * Names the features, and the classes by their labels from 0. Returns this plot.
   *
   * @throws IllegalArgumentException if a feature or a label would have no name
   */
  public ThinningPlot named(List<String> features, List<String> classes) {
    if (features.size() != (mappedFeatures > 0 ? mappedFeatures : data.dimension())
        || labels.get(0) < 0
        || labels.get(labels.size() - 1) >= classes.size()) {
      throw new IllegalArgumentException("Each feature and each label from 0 needs a name");
    }
    featureNames = mappedFeatures > 0 ? featureNames : List.copyOf(features);
    classNames = List.copyOf(classes)::get;
    return this;
  }

  /** Computes the picture. */
  public Picture draw() {
    int[] all = before.rows;
    int[] kept = after.rows;
    int[] dropped = Arrays.stream(all).filter(row -> Arrays.binarySearch(kept, row) < 0).toArray();
    List<String> legend = labels.stream().limit(MOST_IN_LEGEND).map(this::className).toList();
    boolean alone = before.equals(after);
    String share =
        Style.format("After: %s, or %.1f%%", rows(kept.length), 100.0 * kept.length / all.length);
    XYChart right = panel(alone ? "The model: " + rows(kept.length) : share, after, legend);
    int size = kept.length > FEW_DOTS ? 4 : 6;

    addRows(right, kept, size, 1);
    addLegend(right, legend);
    List<String> names = new ArrayList<>(legend);
    names.addAll(List.of(axisName(0), axisName(1)));
    List<XYChart> panels = new ArrayList<>(List.of(right));
    if (!alone) {
      XYChart left = panel("Before: " + rows(all.length), before, List.of());
      addRows(left, dropped, size - 1, DROPPED_TINT);
      addRows(left, kept, size, 1);
      panels.add(0, left);
    }
    Optional.ofNullable(compression)
        .flatMap(SizePanel::of)
        .ifPresent(
            chart -> {
              panels.add(chart);
              names.add(chart.getTitle());
            });
    return new Picture(panels, caption(kept.length, dropped.length), names);
  }

  private static String rows(int count) {
    return Style.format(count == 1 ? "%d row" : "%,d rows", count);
  }

  private String className(int label) {
    return Style.plain(classNames.apply(label));
  }

  private String axisName(int axis) {
    if (plane.isProjection()) {
      return "projection: principal component " + (axis + 1);
    }
    return axis < data.dimension()
        ? Style.plain(featureNames.get(plane.isMap() ? 1 - axis : axis))
        : "";
  }

  private boolean hasBoundary() {
    return !plane.isProjection() && metric.equals(Metric.EUCLIDEAN) && !isWeighted();
  }

  private boolean isWeighted() {
    return after.weights != Weights.UNIFORM && after.k > 1;
  }

  private XYChart panel(String title, Side side, List<String> legend) {
    Range across = plane.across();
    Range up = plane.up();
    int width = plane.isWideMap() ? Style.WIDE_PANEL : Style.PANEL_WIDTH;
    XYChart chart =
        Style.panel(width, title, across.title(axisName(0)), up.title(axisName(1)), legend);
    chart.getStyler().setXAxisMin(across.low()).setXAxisMax(across.high());
    chart.getStyler().setYAxisMin(up.low()).setYAxisMax(up.high());
    chart.getStyler().setYAxisTicksVisible(data.dimension() > 1).setPlotContentSize(1);
    if (!plane.isProjection()) {
      List<Line2D> boundary =
          hasBoundary() ? DecisionLines.of(data, side.rows, side.k, plane) : List.of();
      ReferenceClassifier classifier =
          ReferenceClassifier.of(data.subset(side.rows), side.k, metric, side.weights);
      XYSeries first =
          Style.dots(chart, "regions", new double[] {across.at(0.5)}, new double[] {up.at(0.5)});
      first.setMarker(
          new Backdrop(chart, plane, classifier, boundary, label -> colour(label, REGION_TINT)));
      first.setShowInLegend(false);
    }
    return chart;
  }

  private int number(int label) {
    return Collections.binarySearch(labels, label);
  }

  private Color colour(int label, double strength) {
    return Style.tint(Style.colour(number(label)), strength);
  }

  /** Draws the larger classes first, so that they do not bury the small ones. */
  private void addRows(XYChart chart, int[] rows, int size, double strength) {
    int count = Math.min(rows.length, MOST_DOTS);
    Map<Integer, List<Integer>> byLook =
        IntStream.range(0, count)
            .mapToObj(i -> rows[(int) ((long) i * rows.length / count)])
            .collect(Collectors.groupingBy(row -> number(data.label(row)) % Style.LOOKS));
    byLook.values().stream()
        .sorted((a, b) -> b.size() - a.size())
        .map(members -> members.stream().mapToInt(row -> row).toArray())
        .forEach(
            members -> {
              int label = data.label(members[0]);
              XYSeries series =
                  Style.dots(chart, "rows", plane.shownX(members), plane.shownY(members));
              series
                  .setMarker(Style.shape(number(label), size))
                  .setMarkerColor(colour(label, strength));
              series.setShowInLegend(false);
            });
  }

  /** Each entry is a series of no visible point, so that a class with no row left is listed too. */
  private void addLegend(XYChart chart, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      Style.dots(
              chart, names.get(i), new double[] {plane.across().low()}, new double[] {Double.NaN})
          .setMarker(Style.shape(i, 9))
          .setMarkerColor(Style.colour(i));
    }
  }

  private String aboutBoundary() {
    if (hasBoundary()) {
      return ", and the line is its boundary";
    }
    String weighted = isWeighted() ? ", weighted by distance" : "";
    if (plane.isMap()) {
      return " on the globe" + weighted;
    }
    return isWeighted() ? weighted : "; only a Euclidean boundary can be drawn";
  }

  private List<String> caption(int kept, int dropped) {
    List<String> lines = new ArrayList<>();
    lines.add(explanation);
    if (mappedFeatures > 0) {
      lines.add(
          Style.format("This is the space that was learned from %,d features.", mappedFeatures));
    }
    if (plane.isProjection()) {
      lines.add(
          Style.format(
              "This is a projection of %,d %s, so distances are not true and no boundary is drawn.",
              data.dimension(), mappedFeatures > 0 ? "axes" : "features"));
    } else {
      lines.add(
          Style.format(
              "The shading is the %s-NN prediction%s.",
              before.k == after.k ? before.k : before.k + "-NN and then the " + after.k,
              aboutBoundary()));
    }
    if (Math.max(kept, dropped) > MOST_DOTS) {
      lines.add(Style.format("At most %,d rows of each kind are shown.", MOST_DOTS));
    }
    if (labels.size() > MOST_IN_LEGEND) {
      lines.add(Style.format("The legend lists %d of %,d classes.", MOST_IN_LEGEND, labels.size()));
    }
    return lines;
  }
}
