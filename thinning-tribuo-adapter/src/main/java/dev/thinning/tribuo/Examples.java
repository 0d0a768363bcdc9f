package dev.thinning.tribuo;

import dev.thinning.Compression;
import dev.thinning.Guarantee;
import dev.thinning.Internals;
import dev.thinning.Metric;
import dev.thinning.Reducer;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinner;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.ImmutableDataset;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.OutputFactory;
import org.tribuo.classification.Label;
import org.tribuo.hash.HashedFeatureMap;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.DataProvenance;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Turns examples into the vectors that Tribuo's k-NN would make of them, and back. */
final class Examples {
  /** How many times the dense table's size a method takes, with its working arrays. */
  private static final int COPIES = 3;

  /** The same for the exact methods, whose tree holds a box for each few rows. */
  private static final int EXACT_COPIES = 8;

  private Examples() {}

  static ReferenceSet toReferenceSet(Dataset<Label> data, Reducer reducer) {
    if (reducer.steps().stream()
        .anyMatch(step -> step instanceof Thinner thinner && isExact(thinner))) {
      requireRoom(data.size(), data.getFeatureMap().size(), EXACT_COPIES);
    }
    Metric metric = reducer.metric();
    List<String> features = List.of(featureNames(data));
    if (metric.equals(Metric.HAVERSINE) && Internals.hasLongitudeFirst(features)) {
      throw new IllegalArgumentException(
          "Tribuo orders the features by name, as "
              + features
              + ", but the haversine metric takes the latitude first. Rename them, as lat and lon");
    }
    ImmutableOutputInfo<Label> labels = data.getOutputIDInfo();
    int[] y = new int[data.size()];
    for (int row = 0; row < y.length; row++) {
      y[row] = labels.getID(data.getExample(row).getOutput());
      if (y[row] < 0) {
        throw new IllegalArgumentException("Example " + row + " has no known label");
      }
    }
    Map<Integer, String> names = new HashMap<>();
    labels.forEach(label -> names.put(label.getA(), label.getB().getLabel()));
    return ReferenceSet.of(toVectors(data.getData(), data.getFeatureIDMap(), "example"), y)
        .withClassNames(names);
  }

  /** Returns prototypes as examples, with the feature map and the label ids of their source. */
  static ImmutableDataset<Label> toDataset(Compression result, Dataset<Label> source) {
    ImmutableFeatureMap features = source.getFeatureIDMap();
    ImmutableOutputInfo<Label> labels = source.getOutputIDInfo();
    String[] names = featureNames(source);
    int[] named =
        IntStream.range(0, names.length).filter(id -> features.getID(names[id]) == id).toArray();
    ReferenceSet rows = result.prototypes();
    List<Example<Label>> examples = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      double[] values = rows.features(row);
      Example<Label> example = new ArrayExample<>(labels.getOutput(rows.label(row)));
      example.addAll(
          IntStream.of(named).mapToObj(id -> new Feature(names[id], values[id])).toList());
      examples.add(example);
    }
    OutputFactory<Label> factory = source.getOutputFactory();
    DataProvenance provenance =
        new SimpleDataSourceProvenance("learned by " + result.method(), factory);
    if (features instanceof HashedFeatureMap) {
      return ImmutableDataset.copyDataset(new Verbatim(examples, provenance, source));
    }
    return new ImmutableDataset<>(examples, provenance, factory, features, labels, false);
  }

  /**
   * Holds examples as they are. Tribuo's public constructors would give their features the hashes
   * for names.
   */
  private static final class Verbatim extends ImmutableDataset<Label> {
    private static final long serialVersionUID = 1L;

    Verbatim(List<Example<Label>> examples, DataProvenance provenance, Dataset<Label> source) {
      super(
          provenance,
          source.getOutputFactory(),
          source.getFeatureIDMap(),
          source.getOutputIDInfo());
      data.addAll(examples);
    }
  }

  /** A hashed feature map holds hashes for names, and hashes any name that it is asked for. */
  private static String[] featureNames(Dataset<Label> data) {
    ImmutableFeatureMap features = data.getFeatureIDMap();
    String[] names =
        IntStream.range(0, features.size())
            .mapToObj(id -> features.get(id).getName())
            .toArray(String[]::new);
    if (features instanceof HashedFeatureMap) {
      // A name that an example has, and that is hashed to a feature, stands for it.
      Arrays.fill(names, "");
      for (Example<Label> example : data) {
        for (Feature feature : example) {
          int id = features.getID(feature.getName());
          if (id >= 0) {
            names[id] = feature.getName();
          }
        }
      }
    }
    return names;
  }

  private static boolean isExact(Thinner step) {
    return step.guarantee() == Guarantee.EXACT || step.guarantee() == Guarantee.BOUNDARY;
  }

  /**
   * Returns a view that makes each example dense when it is asked for, which saves a copy. The noun
   * names an example in an error.
   */
  static List<double[]> toVectors(
      List<Example<Label>> examples, ImmutableFeatureMap features, String noun) {
    requireRoom(examples.size(), features.size(), COPIES);
    return new AbstractList<>() {
      @Override
      public double[] get(int row) {
        return toVector(examples.get(row), features, noun + " " + row);
      }

      @Override
      public int size() {
        return examples.size();
      }
    };
  }

  private static double[] toVector(
      Example<Label> example, ImmutableFeatureMap features, String place) {
    double[] vector = new double[features.size()];
    for (Feature feature : example) {
      int id = features.getID(feature.getName());
      if (id < 0) {
        continue;
      }
      if (!Double.isFinite(feature.getValue())) {
        throw new IllegalArgumentException(
            "The feature '"
                + feature.getName()
                + "' is missing or infinite in "
                + place
                + ". Standardising does that to a constant or one-hot feature: scale only the"
                + " others, by name in the TransformationMap");
      }
      vector[id] += feature.getValue();
    }
    return vector;
  }

  /** A small sparse file can stand for a vast table. */
  private static void requireRoom(int rows, int features, int copies) {
    long heap = Runtime.getRuntime().maxMemory();
    double bytes = (double) copies * Double.BYTES * rows * features;
    if (bytes > heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Thinning makes rows dense, and %,d rows of %,d features would need %,.0f MB, but the"
                  + " heap has %,d. Select or hash features first, or raise -Xmx",
              rows,
              features,
              bytes / (1 << 20),
              heap >> 20));
    }
  }
}
