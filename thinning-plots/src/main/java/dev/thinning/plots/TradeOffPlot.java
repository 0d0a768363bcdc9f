package dev.thinning.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;

/** Draws size against agreement and against accuracy: methods as points, or as curves. */
public final class TradeOffPlot {
  /**
   * How one thinned set did.
   *
   * @param size its rows, at least 1
   * @param agreement the share of predictions that equal the full classifier's
   * @param accuracy the share that are right
   */
  public record Outcome(double size, double agreement, double accuracy) {
    /** Refuses what a logarithmic axis and a percentage cannot show. */
    public Outcome {
      if (!(size >= 1 && size <= Integer.MAX_VALUE)
          || !(Math.min(agreement, accuracy) >= 0 && Math.max(agreement, accuracy) <= 1)) {
        throw new IllegalArgumentException("A size must be at least 1, and a share from 0 to 1");
      }
    }
  }

  private record Entry(String name, List<Outcome> outcomes, boolean curve) {}

  /** How far below the worst method the axis goes, as a share of that method's shortfall. */
  private static final double DEPTH = 0.6;

  private static final double LEAST_DEPTH = 1.5;

  private final List<Entry> entries = new ArrayList<>();
  private final Outcome whole;

  /** Takes the size and the accuracy of the full classifier. */
  public TradeOffPlot(double size, double accuracy) {
    whole = new Outcome(size, 1, accuracy);
  }

  /** Adds a method's point. Returns this plot. */
  public TradeOffPlot point(String name, Outcome outcome) {
    entries.add(new Entry(Style.plain(name), List.of(outcome), false));
    return this;
  }

  /**
   * Adds a method's curve, by ascending size. Returns this plot.
   *
   * @throws IllegalArgumentException if there is no outcome
   */
  public TradeOffPlot curve(String name, List<Outcome> outcomes) {
    if (outcomes.isEmpty()) {
      throw new IllegalArgumentException("A curve needs an outcome");
    }
    entries.add(new Entry(Style.plain(name), List.copyOf(outcomes), true));
    return this;
  }

  /** Computes the picture, with a line of your own below it. */
  public Picture draw(String caption) {
    List<Entry> all = new ArrayList<>(entries);
    all.add(0, new Entry("all rows", List.of(whole), false));
    List<String> names = all.stream().map(Entry::name).toList();
    return new Picture(
        List.of(
            panel(all, "Agreement with the full classifier", Outcome::agreement, List.of()),
            panel(all, "Accuracy", Outcome::accuracy, names)),
        List.of(caption.replaceAll("\\p{Cntrl}", " ")),
        names);
  }

  private XYChart panel(
      List<Entry> all, String title, ToDoubleFunction<Outcome> share, List<String> legend) {
    XYChart chart = Style.panel(title, "rows kept (logarithmic)", "% of test rows", legend);
    double top =
        all.stream().flatMap(e -> e.outcomes.stream()).mapToDouble(share).max().orElseThrow() * 100;
    double worst =
        all.stream()
                .filter(e -> !e.curve)
                .map(e -> e.outcomes.get(0))
                .mapToDouble(share)
                .min()
                .orElseThrow()
            * 100;
    // A curve falls steeply at its small end, which would squash everything else.
    double bottom = Math.max(0, worst - Math.max(LEAST_DEPTH, DEPTH * (top - worst)));
    double smallest =
        all.stream()
            .flatMap(e -> e.outcomes.stream())
            .mapToDouble(Outcome::size)
            .min()
            .orElseThrow();
    chart.getStyler().setYAxisMin(bottom).setYAxisMax(top);
    Style.logarithmicSizes(chart, smallest, whole.size);
    for (int i = 0; i < all.size(); i++) {
      Entry entry = all.get(i);
      double[] sizes = entry.outcomes.stream().mapToDouble(Outcome::size).toArray();
      double[] shares =
          entry.outcomes.stream().mapToDouble(o -> 100 * share.applyAsDouble(o)).toArray();
      if (entry.curve) {
        Style.line(chart, entry.name, sizes, shares, Style.colour(i - 1));
      } else {
        // The full set is large and pale, because a method that drops little lands on it.
        Style.dots(chart, entry.name, sizes, shares)
            .setMarker(i == 0 ? Style.shape(0, 18) : Style.shape(i - 1, 11))
            .setMarkerColor(i == 0 ? Style.tint(Style.GREY, 0.6) : Style.colour(i - 1));
      }
    }
    return chart;
  }
}
