package dev.thinning.tribuo;

import com.google.protobuf.Any;
import com.oracle.labs.mlrg.olcut.provenance.ConfiguredObjectProvenance;
import com.oracle.labs.mlrg.olcut.provenance.impl.ConfiguredObjectProvenanceImpl;
import dev.thinning.Metric;
import org.jspecify.annotations.Nullable;
import org.tribuo.math.distance.Distance;
import org.tribuo.math.la.SGDVector;
import org.tribuo.math.protos.DistanceProto;

/**
 * {@link Metric#HAVERSINE} for Tribuo's k-NN, with its brute-force search. Tribuo orders features
 * by name, so the latitude's name must sort before the longitude's, as lat does before lon. A saved
 * model names this class, so it needs this adapter to load.
 */
public final class HaversineDistance implements Distance {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 0;

  /** Makes the distance, which has no settings. */
  public HaversineDistance() {}

  /** Tribuo calls this to load a model. */
  public static HaversineDistance deserializeFromProto(int version, String className, Any message) {
    if (version != VERSION) {
      throw new IllegalArgumentException(
          className + " is of version " + version + ", from a later release");
    }
    return new HaversineDistance();
  }

  @Override
  public double computeDistance(SGDVector first, SGDVector second) {
    return Metric.HAVERSINE.distance(first.toArray(), second.toArray());
  }

  @Override
  public DistanceProto serialize() {
    return DistanceProto.newBuilder()
        .setVersion(VERSION)
        .setClassName(getClass().getName())
        .build();
  }

  @Override
  public ConfiguredObjectProvenance getProvenance() {
    return new ConfiguredObjectProvenanceImpl(this, "Distance");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HaversineDistance;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return "HaversineDistance()";
  }
}
