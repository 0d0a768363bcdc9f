package dev.thinning.plots;

import dev.thinning.Accuracy;
import dev.thinning.Compression;
import dev.thinning.CompressionTrial;
import java.util.List;
import java.util.Optional;
import org.knowm.xchart.XYChart;

/** Draws the held-out accuracy of each size that a compressor tried, beside plain classifiers. */
final class SizePanel {
  private static final List<String> NAMES =
      List.of("sizes tried", "size chosen", "k-NN, best k", "class means");

  private SizePanel() {}

  /** Returns the panel, if there was a choice of sizes. */
  static Optional<XYChart> of(Compression result) {
    List<CompressionTrial> curve = result.curve();
    if (curve.size() < 2 || result.peers().isEmpty()) {
      return Optional.empty();
    }
    XYChart chart =
        Style.panel("Accuracy by size", "prototypes (logarithmic)", "% of held-out rows", NAMES);
    double[] sizes = curve.stream().mapToDouble(CompressionTrial::size).toArray();
    double[] ends = {sizes[0], sizes[sizes.length - 1]};
    Style.logarithmicSizes(chart, ends[0], ends[1]);
    Style.line(
        chart,
        NAMES.get(0),
        sizes,
        curve.stream().mapToDouble(SizePanel::percent).toArray(),
        Style.colour(0));
    result
        .trial()
        .ifPresent(
            chosen ->
                Style.dots(
                        chart,
                        NAMES.get(1),
                        new double[] {chosen.size()},
                        new double[] {percent(chosen)})
                    .setMarker(Style.shape(0, 12))
                    .setMarkerColor(Style.colour(0)));
    Compression.Peers peers = result.peers().get();
    Style.line(chart, NAMES.get(2), ends, level(peers.knn()), Style.colour(1));
    Style.line(chart, NAMES.get(3), ends, level(peers.classMeans()), Style.GREY);
    return Optional.of(chart);
  }

  private static double percent(CompressionTrial trial) {
    return 100 * trial.compressed().share();
  }

  private static double[] level(Accuracy accuracy) {
    return new double[] {100 * accuracy.share(), 100 * accuracy.share()};
  }
}
