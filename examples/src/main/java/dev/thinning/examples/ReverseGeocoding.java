package dev.thinning.examples;

import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.ReferenceSet;
import dev.thinning.Thinners;
import dev.thinning.files.Table;
import dev.thinning.files.TableReader;
import java.io.IOException;
import java.nio.file.Path;

/** Finds the country of the city that is nearest to a place, from the few cities that matter. */
public final class ReverseGeocoding {
  private ReverseGeocoding() {}

  /** Takes a file of latitudes, longitudes and countries. */
  public static void main(String[] args) throws IOException {
    Table table = new TableReader().read(Path.of(args[0]));
    ReferenceSet cities = table.toReferenceSet();

    KnnModel atlas = Thinners.exact(1).withMetric(Metric.HAVERSINE).fit(cities);
    int[] countries = atlas.predict(new double[][] {{47.0, 8.0}, {-17.0, -179.9}});

    System.out.println("It kept " + atlas.size() + " of " + cities.size() + " rows");
    for (int country : countries) {
      System.out.println(table.classes().get(country));
    }
  }
}
