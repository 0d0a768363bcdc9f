package dev.thinning.cli.options;

import static dev.thinning.input.Quotes.quote;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Metric;
import dev.thinning.files.InputException;
import dev.thinning.files.Scaler;
import dev.thinning.files.Table;
import dev.thinning.input.Coordinates;
import dev.thinning.input.Words;
import dev.thinning.model.ModelParts;
import dev.thinning.numeric.Globe;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a training set's two features are read for the haversine metric.
 *
 * @param latitude the place among the names of the latitude
 */
public record Places(List<String> names, int latitude) {
  private static final double TURN = 360;

  /**
   * Goes by the names, or else by the order in which the user gave them, and refuses a table that
   * holds no places.
   *
   * @param first the column that was named first, if any was
   */
  public static Places of(Table table, @Nullable String first, Scaler.Kind scale) {
    List<String> names = table.featureNames();
    if (scale != Scaler.Kind.NONE) {
      throw new InputException("the haversine metric takes degrees as they are; leave out --scale");
    }
    if (names.size() != 2 || Coordinates.areAlike(names.get(0), names.get(1))) {
      throw new InputException(
          "the haversine metric takes two features, a latitude and a longitude, not "
              + Words.abridge(names)
              + "; name them with --features"
              + Coordinates.pairAmong(names).map(pair -> " " + String.join(",", pair)).orElse(""));
    }
    boolean swapped =
        Coordinates.areSwapped(names)
            || (!Coordinates.showOrder(names.get(0), names.get(1))
                && first != null
                && isSecond(table, first));
    Places places = new Places(names, swapped ? 1 : 0);
    places.requireDegrees(table, "");
    return places;
  }

  /** Returns how a model takes its places, if it measures on the globe. */
  public static Optional<Places> of(KnnModel model) {
    ModelParts parts = Internals.partsOf(model);
    return model.metric().equals(Metric.HAVERSINE)
        ? Optional.of(
            new Places(parts.columns().featureNames(), parts.intake().transform().swaps() ? 1 : 0))
        : Optional.empty();
  }

  private static boolean isSecond(Table table, String column) {
    return table.featureNames().get(1).equals(column)
        || (column.matches("\\d+") && table.featureOf(column) == 1);
  }

  /** Refuses queries that are no places, or whose header has the order that the rows do not. */
  public void requireQueries(Table queries) {
    List<String> columns = queries.featureNames();
    Optional<List<String>> pair = Coordinates.pairAmong(columns);
    if (pair.isPresent()
        && !columns.containsAll(names)
        && (columns.indexOf(pair.get().get(0)) < columns.indexOf(pair.get().get(1)))
            != (latitude == 0)) {
      throw new InputException(
          "the queries have their latitude and longitude in the other order than the rows; give both files the same header");
    }
    requireDegrees(queries, "the queries, ");
  }

  private void requireDegrees(Table table, String file) {
    for (int row = 0; row < table.size(); row++) {
      double[] place = table.rows().get(row);
      if (!Globe.isLatitude(place[latitude])) {
        throw new InputException(
            "%s%s: the latitude %s in %s is beyond 90 degrees. If the longitude comes first, name the columns lon and lat"
                .formatted(file, table.place(row), place[latitude], quote(names.get(latitude))));
      }
      if (Math.abs(place[1 - latitude]) > TURN) {
        throw new InputException(
            "%s%s: the longitude %s is beyond 360 degrees. If it marks a missing value, give --na"
                .formatted(file, table.place(row), place[1 - latitude]));
      }
    }
  }

  /** Returns what brings the latitude to the front. */
  public Scaler scaler() {
    return latitude == 0 ? Scaler.fit(Scaler.Kind.NONE, List.of(new double[2])) : Scaler.swapping();
  }

  String describe() {
    return "latitude %s and longitude %s, in degrees"
        .formatted(quote(names.get(latitude)), quote(names.get(1 - latitude)));
  }

  /** Read as degrees, such places all lie in the Gulf of Guinea. */
  public Optional<String> radiansWarning(Table table) {
    return table.rows().stream()
            .allMatch(
                row ->
                    Math.abs(row[latitude]) <= Math.PI / 2
                        && Math.abs(row[1 - latitude]) <= 2 * Math.PI)
        ? Optional.of("the places look like radians, but are read as degrees")
        : Optional.empty();
  }
}
