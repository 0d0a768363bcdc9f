package dev.thinning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thinning.input.Features;
import dev.thinning.input.Ranges;
import dev.thinning.input.SparseRow;
import dev.thinning.knn.SparseScan;
import dev.thinning.knn.Surface;
import dev.thinning.numeric.Vectors;
import dev.thinning.sites.Locations;
import dev.thinning.testing.Slow;
import dev.thinning.testing.Texts;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseRowsTest {
  private static final Texts ROWS = Texts.of(500, 400, 4, 1);
  private static final Texts FRESH = Texts.of(400, 400, 4, 2);

  /** Has copies, negative values, and a column that is never 0. */
  private static ReferenceSet awkward(double scale) {
    double[][] values = new double[ROWS.y().length][];
    int[][] places = new int[values.length][];
    for (int row = 0; row < values.length; row++) {
      double[] dense = ROWS.dense(row % 450);
      Arrays.setAll(
          dense,
          i -> scale * (i == 399 ? 300 + dense[i] : i % 3 == 0 ? -0.1 * dense[i] : dense[i]));
      places[row] = SparseRow.of(dense).places();
      values[row] = SparseRow.of(dense).values();
    }
    return ReferenceSet.ofSparse(
        400,
        places,
        values,
        IntStream.range(0, values.length).map(row -> ROWS.y()[row % 450]).toArray());
  }

  private static ReferenceSet dense(ReferenceSet rows) {
    return ReferenceSet.of(
        rows.features().asList(), IntStream.range(0, rows.size()).map(rows::label).toArray());
  }

  @ParameterizedTest
  @CsvSource({"FLAT, 1", "FLAT, 1e200", "FLAT, 1e-200", "DIRECTIONS, 1e200"})
  void lengthsRangesAndCopiesAreThoseOfTheDenseRows(Surface surface, double scale) {
    Features rows = awkward(scale).features();
    Features plain = dense(awkward(scale)).features();
    assertThat(rows.isSparse()).isTrue();
    assertThat(Ranges.of(rows))
        .usingRecursiveComparison()
        .withEqualsForType(
            (a, b) -> IntStream.range(0, a.length).allMatch(i -> a[i] == b[i]), double[].class)
        .isEqualTo(Ranges.of(plain));
    assertThat(Locations.of(rows).firstCopies()).isEqualTo(Locations.of(plain).firstCopies());
    SparseScan scan = new SparseScan(rows, surface);
    for (int query = 0; query < 10; query++) {
      double[] squares = scan.measure(rows.sparseRow(query), new double[rows.size()]);
      for (int row = 0; row < rows.size(); row++) {
        double length =
            Vectors.distance(surface.toPoint(plain.row(row)), 0, surface.toPoint(plain.row(query)));
        assertThat(scan.length(squares[row])).isCloseTo(length, within(1e-10 * length));
      }
    }
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "keep=4,trial=true",
        "keep=6,metric=cosine",
        "keep=4,project=3",
        "bytes=3k",
        "keep=200,protect=1,inRange=true"
      })
  void prototypesAreAsGoodAsOfDenseRowsAndAnswerAlikeForEitherQuery(String settings) {
    Compressor compressor = Compressor.parse("compress(" + settings + ")");
    Compression sparse = compressor.compress(ROWS.toSet());
    Compression dense = compressor.compress(ROWS.dense().toSet());
    KnnModel model = sparse.toModel();
    assertThat(FRESH.accuracyOf(model)).isGreaterThan(FRESH.accuracyOf(dense.toModel()) - 0.02);
    assertThat(sparse.peers()).isEqualTo(dense.peers());
    for (int row = 0; row < 100; row++) {
      Prediction expected = model.explain(ROWS.dense(row));
      Prediction found = model.explain(ROWS.words()[row], ROWS.counts()[row]);
      assertThat(found.label()).isEqualTo(expected.label());
      assertThat(found.probabilities()).containsExactly(expected.probabilities(), within(1e-9));
      assertThat(found.novelty().orElseThrow())
          .isCloseTo(expected.novelty().orElseThrow(), within(1e-9));
      assertThat(found.neighbors().get(0).row()).isEqualTo(expected.neighbors().get(0).row());
      assertThat(found.neighbors().get(0).distance())
          .isCloseTo(expected.neighbors().get(0).distance(), within(1e-9));
    }
  }

  @Test
  void aColumnFarFromZeroAndTheDigestAreAsWithDenseRows() {
    Compressor compressor = Compressor.to(Goal.rows(4));
    var sparse = compressor.fit(awkward(1)).parts().learned().digest();
    var dense = compressor.fit(dense(awkward(1))).parts().learned().digest();
    assertThat(sparse.means().flat()).containsExactly(dense.means().flat(), within(1e-3));
    assertThat(sparse.spreads()).containsExactly(dense.spreads(), within(1e-3));
  }

  @Test
  void aTieBetweenPrototypesGoesToTheEarlier() {
    int[][] places =
        IntStream.range(0, 8).mapToObj(row -> new int[] {row, 90}).toArray(int[][]::new);
    double[][] values =
        IntStream.range(0, 8).mapToObj(row -> new double[] {0.1, 0.3}).toArray(double[][]::new);
    KnnModel model =
        Compressor.parse("compress(keep=100%,protect=0;1)")
            .fit(ReferenceSet.ofSparse(100, places, values, new int[] {1, 1, 1, 1, 0, 0, 0, 0}));
    assertThat(model.explain(new int[] {5, 1}, new double[] {0.7, 0.7}).neighbors().get(0).row())
        .isEqualTo(5);
    assertThat(model.explain(new int[] {5, 1}, new double[] {0.7, Math.nextUp(0.7)}).label())
        .isEqualTo(1);
  }

  @Slow
  @Test
  void rowsThatCouldNeverBeDenseAreLearnedAndUpdatedButNotThinned() {
    Texts vast = Texts.of(60_000, 60_000, 3, 1);
    ReferenceSet rows = vast.toSet();
    int[] early = IntStream.range(0, 1500).filter(row -> vast.y()[row] > 0).toArray();
    int[] late = IntStream.range(0, 600).filter(row -> vast.y()[row] == 0).toArray();
    KnnModel model = Compressor.to(Goal.rows(2)).fit(rows.subset(early)).update(rows.subset(late));
    assertThat(Texts.of(500, 60_000, 3, 2).accuracyOf(model)).isGreaterThan(0.95);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Thinners.cnn(1).thin(rows))
        .withMessageContaining("60,000 rows of 60,000 features");
  }

  @Test
  void aThinnerKeepsTheRowsThatItWouldOfDenseOnes() {
    KnnModel model = Thinners.cnn(1).fit(ROWS.toSet());
    assertThat(Thinners.cnn(1).thin(ROWS.toSet()).rows())
        .isEqualTo(ROWS.dense().thinnedBy(Thinners.cnn(1)));
    assertThat(FRESH.accuracyOf(model)).isEqualTo(FRESH.dense().accuracyOf(model));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 3, 1, repeated",
    "3, 400, 1, from 0 to 399",
    "-1, 3, 1, index -1",
    "2, 3, NaN, NaN"
  })
  void badPairsAreRefused(int first, int second, double value, String cause) {
    int[] places = {first, second};
    double[] values = {1, value};
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ReferenceSet.ofSparse(
                    400, new int[][] {places}, new double[][] {values}, new int[1]))
        .withMessageContaining(cause);
    KnnModel model = Compressor.to(Goal.rows(2)).fit(Texts.of(20, 400, 2, 1).toSet());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.explain(places, values))
        .withMessageContaining(cause);
  }
}
