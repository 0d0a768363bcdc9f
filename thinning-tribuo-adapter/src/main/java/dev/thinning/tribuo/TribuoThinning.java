package dev.thinning.tribuo;

import dev.thinning.Compressor;
import dev.thinning.Reducer;
import dev.thinning.RunOptions;
import dev.thinning.Thinner;
import org.tribuo.Dataset;
import org.tribuo.ImmutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.dataset.DatasetView;

/** Thinning and compression from one dataset to another. */
public final class TribuoThinning {
  private TribuoThinning() {}

  /**
   * Returns copies of the kept examples, in order. A feature that an example lacks is 0, and
   * weights are ignored, as they are by Tribuo's k-NN.
   *
   * <p>The result has the feature map and the label ids of the whole, and so also its counts. Train
   * on it directly: a {@code MutableDataset} made from it would number the labels anew. Its
   * provenance names the thinner and the kept rows.
   *
   * @throws IllegalArgumentException if a feature is NaN or infinite, a label is unknown, or the
   *     rows would not fit in memory when made dense
   */
  public static ImmutableDataset<Label> thin(Dataset<Label> data, Thinner thinner) {
    return thin(data, thinner, RunOptions.defaults());
  }

  /** Like {@link #thin(Dataset, Thinner)}, with threads, limits and progress reports. */
  public static ImmutableDataset<Label> thin(
      Dataset<Label> data, Thinner thinner, RunOptions options) {
    return select(
        data, thinner.thin(Examples.toReferenceSet(data, thinner), options).rows(), thinner);
  }

  /**
   * Returns prototypes for 1-NN, with the feature map and the label ids of the whole. They keep the
   * accuracy, not the answers. If no size is within a maximum loss, it returns all rows.
   *
   * @throws IllegalArgumentException as {@link #thin(Dataset, Thinner)} does
   */
  public static ImmutableDataset<Label> compress(Dataset<Label> data, Compressor compressor) {
    return Examples.toDataset(compressor.compress(Examples.toReferenceSet(data, compressor)), data);
  }

  static ImmutableDataset<Label> select(Dataset<Label> data, int[] rows, Reducer reducer) {
    // A view alone would take every row of its parent along when it is saved.
    return ImmutableDataset.copyDataset(new DatasetView<>(data, rows, "thinned by " + reducer));
  }
}
