package dev.thinning.plots;

import dev.thinning.ReferenceClassifier;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.Marker;

/**
 * The decision regions and their boundary. The regions come from classifying a grid, apart from the
 * lines, so each checks the other. This is the marker of a chart's first point, since that is the
 * one way to paint beneath the rest.
 */
final class Backdrop extends Marker {
  private static final int CELLS = 480;

  private final XYChart chart;
  private final Plane plane;
  private final int[] winners;
  private final List<Line2D> boundary;
  private final IntFunction<Color> colourOfLabel;

  Backdrop(
      XYChart chart,
      Plane plane,
      ReferenceClassifier classifier,
      List<Line2D> boundary,
      IntFunction<Color> colourOfLabel) {
    this.chart = chart;
    this.plane = plane;
    this.boundary = boundary;
    this.colourOfLabel = colourOfLabel;
    double[][] grid = new double[CELLS * CELLS][];
    Arrays.setAll(
        grid,
        i -> plane.query(plane.across().at(middle(i % CELLS)), plane.up().at(middle(i / CELLS))));
    winners = classifier.predict(grid);
  }

  /** A little off centre, so that no query is exactly zero, which cosine would refuse. */
  private static double middle(int cell) {
    return (cell + 0.5 + Math.PI / 100) / CELLS;
  }

  @Override
  public void paint(Graphics2D outer, double x, double y, int size) {
    Graphics2D canvas = (Graphics2D) outer.create();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    regions()
        .forEach(
            (label, region) -> {
              canvas.setColor(colourOfLabel.apply(label));
              canvas.fill(region);
            });
    Path2D lines = new Path2D.Double();
    for (Line2D line : boundary) {
      lines.moveTo(screenX(line.getX1()), screenY(line.getY1()));
      lines.lineTo(screenX(line.getX2()), screenY(line.getY2()));
    }
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setColor(Style.INK);
    canvas.setStroke(new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    canvas.draw(lines);
    canvas.dispose();
  }

  /** Returns each label's runs of grid cells, on the screen. */
  private Map<Integer, Path2D> regions() {
    Map<Integer, Path2D> regions = new TreeMap<>();
    for (int from = 0, to = 1; from < winners.length; from = to++) {
      while (to % CELLS != 0 && winners[to] == winners[from]) {
        to++;
      }
      Rectangle2D run = new Rectangle2D.Double();
      run.setFrameFromDiagonal(
          screenX(edge(plane.across(), from % CELLS)),
          screenY(edge(plane.up(), from / CELLS)),
          screenX(edge(plane.across(), (to - 1) % CELLS + 1)),
          screenY(edge(plane.up(), from / CELLS + 1)));
      regions.computeIfAbsent(winners[from], label -> new Path2D.Double()).append(run, false);
    }
    return regions;
  }

  private static double edge(Range range, int cell) {
    return range.at((double) cell / CELLS);
  }

  /** The chart sends a value that is the least bit out of range to its middle. */
  private double screenX(double shown) {
    return chart.getScreenXFromChart(plane.across().clamp(shown));
  }

  private double screenY(double shown) {
    return chart.getScreenYFromChart(plane.up().clamp(shown));
  }
}
