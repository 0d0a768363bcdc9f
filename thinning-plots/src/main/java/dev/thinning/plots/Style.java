package dev.thinning.plots;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all pictures share. */
final class Style {
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Color INK = new Color(0x222222);
  static final Color GREY = new Color(0x808080);
  static final int PANEL_WIDTH = 560;
  static final int WIDE_PANEL = 2 * PANEL_WIDTH;
  static final int PANEL_HEIGHT = 540;

  private static final int[] PALETTE = {
    0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9, 0x000000
  };
  private static final List<Marker> SHAPES =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  /** The pairs of a colour and a shape, after which they repeat. */
  static final int LOOKS = PALETTE.length * SHAPES.size();

  private static final int LONGEST_NAME = 48;
  private static final int LEGEND_FRAME = 56;

  private Style() {}

  static Color colour(int number) {
    return new Color(PALETTE[number % PALETTE.length]);
  }

  static Marker shape(int number, int size) {
    return new Marker() {
      @Override
      public void paint(Graphics2D canvas, double x, double y, int ignored) {
        SHAPES.get(number % SHAPES.size()).paint(canvas, x, y, size);
      }
    };
  }

  /** Returns a colour mixed into white. */
  static Color tint(Color colour, double strength) {
    return new Color(
        (int) (255 - strength * (255 - colour.getRed())),
        (int) (255 - strength * (255 - colour.getGreen())),
        (int) (255 - strength * (255 - colour.getBlue())));
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Makes a user's text fit on one line, with nothing that XML cannot hold. */
  static String plain(String name) {
    StringBuilder shown = new StringBuilder();
    name.codePoints()
        .limit(LONGEST_NAME)
        .map(c -> isShowable(c) ? c : '\uFFFD')
        .forEach(shown::appendCodePoint);
    return shown + (name.codePoints().count() > LONGEST_NAME ? "\u2026" : "");
  }

  private static boolean isShowable(int c) {
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && c != 0xFFFE
        && c != 0xFFFF;
  }

  /** Returns a panel, with room for a legend of the given names if there are any. */
  static XYChart panel(String title, String xTitle, String yTitle, List<String> legend) {
    return panel(PANEL_WIDTH, title, xTitle, yTitle, legend);
  }

  static XYChart panel(int width, String title, String xTitle, String yTitle, List<String> legend) {
    FontRenderContext context = new FontRenderContext(null, true, true);
    int legendWidth =
        legend.stream()
            .mapToInt(name -> LEGEND_FRAME + (int) TEXT.getStringBounds(name, context).getWidth())
            .max()
            .orElse(0);
    XYChart chart = new XYChart(width + legendWidth, PANEL_HEIGHT);
    chart.setTitle(literal(title));
    chart.setXAxisTitle(literal(xTitle));
    chart.setYAxisTitle(literal(yTitle));
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE).setChartFontColor(INK).setBaseFont(TEXT);
    styler.setChartTitleFont(TEXT.deriveFont(Font.BOLD, 15)).setLegendFont(TEXT);
    styler
        .setLegendVisible(!legend.isEmpty())
        .setLegendBorderColor(Color.WHITE)
        .setLegendPadding(6);
    styler.setAxisTitleFont(TEXT).setAxisTickLabelsFont(TEXT.deriveFont(11f));
    styler.setPlotGridLinesVisible(false).setLocale(Locale.ROOT);
    return chart;
  }

  /** The chart library reads text between dollar signs as TeX, unless something else ends it. */
  static String literal(String text) {
    return text.isEmpty() || text.endsWith("$") ? text + "\u200B" : text;
  }

  /** Adds unconnected points under a name, which need not be unique. */
  static XYSeries dots(XYChart chart, String name, double[] x, double[] y) {
    String key = literal(name);
    while (chart.getSeries(key) != null) {
      key += "\u200B";
    }
    XYSeries series = chart.addSeries(key, x, y);
    series.setLineStyle(SeriesLines.NONE);
    return series;
  }

  static void line(XYChart chart, String name, double[] x, double[] y, Color colour) {
    dots(chart, name, x, y)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.SOLID)
        .setLineColor(colour);
  }

  /** Gives a chart a grid, and a logarithmic axis for a range of sizes. */
  static void logarithmicSizes(XYChart chart, double smallest, double largest) {
    chart.getStyler().setPlotGridLinesVisible(true).setPlotGridLinesColor(tint(GREY, 0.3));
    // Only powers of ten get a label, so a narrow range is widened to show two.
    double low =
        largest < 100 * smallest
            ? Math.pow(10, Math.floor(Math.log10(Math.min(smallest, largest / 10))))
            : smallest / 1.1;
    chart.getStyler().setXAxisLogarithmic(true).setXAxisMin(low).setXAxisMax(largest * 1.1);
    chart.setCustomXAxisTickLabelsFormatter(size -> format("%,.0f", size));
  }
}
