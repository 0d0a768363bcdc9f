package dev.thinning.cli.verify;

import dev.thinning.Internals;
import dev.thinning.KnnModel;
import dev.thinning.Weights;
import dev.thinning.cli.verify.oracle.Comparison;
import dev.thinning.cli.verify.oracle.HardQueries;
import dev.thinning.cli.verify.oracle.PlainClassifier;
import dev.thinning.cli.verify.oracle.Ruler;
import dev.thinning.cli.verify.oracle.Subset;
import dev.thinning.files.Table;
import dev.thinning.input.ArrayChecks;
import dev.thinning.knn.Surface;
import dev.thinning.model.ModelParts;
import dev.thinning.model.Transform;
import dev.thinning.selection.audit.Audit;
import dev.thinning.selection.audit.MissingRows;
import dev.thinning.sites.Points;
import dev.thinning.work.Job;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Holds a thinned set to a promise. The library's geometry may propose a query, but only plain
 * search judges one.
 *
 * <p>Every query is in the file's units when it is judged, and is scaled as a user's would be. So
 * what is reported to differ does differ, even on a tie that the scaler's rounding could break.
 */
public final class Verifier {
  /** Decimal data ties at short decimals, which a witness in binary only comes near. */
  private static final MathContext SHORT = new MathContext(5);

  private final Transform scaler;
  private final int k;
  private final Surface surface;
  private final Ruler ruler;
  private final boolean winnersOnly;
  private final double[][] rows;
  private final int[] labels;
  private final PlainClassifier full;
  private final PlainClassifier thinned;
  private final List<double[]> thinnedRows;
  private final Subset subset;

  /**
   * Takes a table with the same features and classes as a model.
   *
   * @param winnersOnly whether to check the winner away from ties, and not the labels in order
   */
  public Verifier(Table full, KnnModel model, boolean winnersOnly) {
    ModelParts parts = Internals.partsOf(model);
    scaler = parts.intake().transform();
    k = model.k();
    surface = Internals.surfaceOf(model.metric());
    ruler = Ruler.valueOf(surface.name());
    boolean weighted = model.weights() == Weights.DISTANCE;
    this.winnersOnly = winnersOnly;
    requireMeasurable(full);
    rows = full.rows().stream().map(scaler::apply).toArray(double[][]::new);
    labels = full.labels();
    thinnedRows = parts.rows().asList();
    this.full = new PlainClassifier(rows, labels, parts.pedigree().fullK(), ruler, weighted);
    thinned =
        new PlainClassifier(
            thinnedRows.toArray(double[][]::new), parts.classes(), k, ruler, weighted);
    subset = Subset.of(this.full, thinned);
  }

  /** Returns how the two sets' rows correspond. */
  public Subset subset() {
    return subset;
  }

  /** Returns the {@link HardQueries}, and the rows that only the thinned set has. */
  public List<double[]> hardQueries() {
    return Stream.concat(
            Arrays.stream(HardQueries.generate(full, thinned)).map(this::toQuery),
            subset.foreign().stream()
                .limit(HardQueries.MOST_PROBES)
                .map(thinnedRows::get)
                .map(scaler::undo))
        .filter(Verifier::isFinite)
        .toList();
  }

  /** Asks both classifiers each row of a table. */
  public List<Comparison> compare(Table queries) {
    requireMeasurable(queries);
    return compare(queries.rows());
  }

  /** Asks both classifiers every query, on all cores. */
  public List<Comparison> compare(List<double[]> queries) {
    return queries.parallelStream().map(this::compare).toList();
  }

  private Comparison compare(double[] query) {
    double[] scaled = ruler.toPoint(scaler.apply(query));
    return new Comparison(
        Arrays.stream(query).boxed().toList(), full.classify(scaled), thinned.classify(scaled));
  }

  /** Returns whether the two answers break the promise. */
  public boolean breaks(Comparison answers) {
    return winnersOnly ? answers.breaksBoundary() : answers.breaksExact();
  }

  /** Has the geometry examine each missing row, until the job's time limit. */
  public Audit audit(Job job) {
    Points points = surface.locate(ArrayChecks.flatten(rows), rows[0].length);
    Predicate<double[]> differs = proposal -> differenceNear(proposal).isPresent();
    return winnersOnly
        ? MissingRows.auditWinners(points, labels, subset.kept(), k, differs, job)
        : MissingRows.auditLabels(points, labels, subset.kept(), k, differs, job);
  }

  /**
   * Returns a broken promise at the geometry's proposal, which is in scaled units, or beside it.
   */
  public Optional<Comparison> differenceNear(double[] proposal) {
    return Stream.of(toQuery(proposal))
        .filter(Verifier::isFinite)
        .flatMap(query -> Stream.of(shorten(query), query))
        .filter(Verifier::isFinite)
        .map(this::compare)
        .filter(this::breaks)
        .findFirst();
  }

  private double[] toQuery(double[] point) {
    return scaler.undo(ruler.toRow(point));
  }

  private static double[] shorten(double[] query) {
    return Arrays.stream(query).map(x -> new BigDecimal(x, SHORT).doubleValue()).toArray();
  }

  private static boolean isFinite(double[] query) {
    return Arrays.stream(query).allMatch(Double::isFinite);
  }

  private void requireMeasurable(Table table) {
    requireMeasurable(table, surface, scaler::apply);
  }

  /** Refuses, by its place in the file, a row that has no point once it is scaled. */
  static void requireMeasurable(Table table, Surface surface, UnaryOperator<double[]> scaler) {
    for (int row = 0; row < table.size() && surface.isSphere(); row++) {
      double[] scaled = scaler.apply(table.rows().get(row));
      if (surface.fault(scaled).isPresent()) {
        surface.require(scaled, "The row at " + table.place(row));
      }
    }
  }
}
