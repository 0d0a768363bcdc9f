package dev.thinning.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The definitions, checked the slow way in integers. Shares no code with the library. */
public final class BruteForce {
  private final Sample sample;
  private final int dimension;
  private final BigInteger[][] points;

  public BruteForce(Sample sample) {
    this.sample = sample;
    dimension = sample.dimension();
    points = integers(sample.x());
  }

  /** Scales all values by one power of two, so that they are whole numbers. */
  public static BigInteger[][] integers(double[][] rows) {
    // A double with s decimal places has s binary places.
    int places =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(BigDecimal::new)
            .mapToInt(BigDecimal::scale)
            .max()
            .orElse(0);
    BigDecimal factor = new BigDecimal(BigInteger.TWO.pow(places));
    return Arrays.stream(rows)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(v -> new BigDecimal(v).multiply(factor).toBigIntegerExact())
                    .toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
  }

  /** Returns every row at the locations of the given ones. */
  public int[] allCopies(int[] some) {
    return rows().filter(row -> Arrays.stream(some).anyMatch(at -> coincide(row, at))).toArray();
  }

  /** Returns the k-relevant rows, by trying the smallest sphere through every few locations. */
  public int[] relevantRows(int k) {
    boolean[] relevant = new boolean[points.length];
    int[] sites = firstRows();
    for (int size = 1; size <= dimension + 1; size++) {
      subsets(sites, size, through -> markIfWitness(through, k, relevant));
    }
    return finish(relevant, k);
  }

  /** Returns what exact(1) keeps, near misses included, by one system for each pair. */
  public int[] leniently1Relevant() {
    BigInteger scale = BigInteger.TWO.pow(53);
    BigInteger reach = new BigDecimal(1 - 1e-9).multiply(new BigDecimal(scale)).toBigIntegerExact();
    boolean[] relevant = new boolean[points.length];
    for (int p = 0; p < points.length; p++) {
      for (int q = 0; q < points.length && !relevant[p]; q++) {
        if (sample.y()[p] != sample.y()[q]) {
          BigInteger[] form = nearer(q, p);
          Arrays.setAll(form, i -> form[i].multiply(scale));
          form[dimension] =
              form[dimension].add(squaredDistance(p, q).multiply(scale.subtract(reach)));
          relevant[p] = coincide(p, q) || friendsCell(p).require(form, true).isSolvable();
        }
      }
    }
    return finish(relevant, 1);
  }

  private Inequalities friendsCell(int p) {
    Inequalities cell = new Inequalities();
    rows()
        .filter(f -> sample.y()[f] == sample.y()[p])
        .forEach(f -> cell.require(nearer(p, f), false));
    return cell;
  }

  /** Returns the first rows whose cells share a wall with one of another label, or else row 0. */
  public int[] wallRows() {
    int[] sites = firstRows();
    int[] walls =
        Arrays.stream(sites)
            .filter(
                p ->
                    Arrays.stream(sites)
                        .anyMatch(q -> sample.y()[p] != sample.y()[q] && shareWall(p, q)))
            .toArray();
    return walls.length > 0 ? walls : new int[] {0};
  }

  public boolean shareWall(int p, int q) {
    Inequalities wall = new Inequalities().requireZero(nearer(p, q));
    rows()
        .filter(s -> !coincide(s, p) && !coincide(s, q))
        .forEach(s -> wall.require(nearer(p, s), true));
    return wall.isSolvable();
  }

  /** Returns the labels of the k rows nearest to a query, by distance and then by row. */
  public static List<Integer> nearestLabels(Sample sample, double[] query, int k) {
    BigDecimal[] distances = new BigDecimal[sample.size()];
    Arrays.setAll(
        distances,
        row ->
            IntStream.range(0, query.length)
                .mapToObj(
                    i ->
                        new BigDecimal(sample.x()[row][i])
                            .subtract(new BigDecimal(query[i]))
                            .pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    return IntStream.range(0, sample.size())
        .boxed()
        .sorted(Comparator.comparing(row -> distances[row]))
        .limit(k)
        .map(row -> sample.y()[row])
        .toList();
  }

  /** Returns the affine form that is positive where row p is nearer than row q. */
  public BigInteger[] nearer(int p, int q) {
    BigInteger[] form = new BigInteger[dimension + 1];
    Arrays.setAll(
        form,
        i ->
            i < dimension
                ? points[p][i].subtract(points[q][i]).shiftLeft(1)
                : dot(points[q], points[q]).subtract(dot(points[p], points[p])));
    return form;
  }

  public BigInteger squaredDistance(int p, int q) {
    BigInteger[] offset = offset(p, q);
    return dot(offset, offset);
  }

  public boolean coincide(int p, int q) {
    return Arrays.equals(points[p], points[q]);
  }

  /** Returns the first row at each location. */
  public int[] firstRows() {
    return rows()
        .filter(row -> IntStream.range(0, row).noneMatch(before -> coincide(row, before)))
        .toArray();
  }

  /** Offers every subset of a size, in one array that is reused. */
  public static void subsets(int[] items, int size, Consumer<int[]> action) {
    extend(items, new int[size], 0, 0, action);
  }

  private static void extend(
      int[] items, int[] chosen, int count, int from, Consumer<int[]> action) {
    if (count == chosen.length) {
      action.accept(chosen);
      return;
    }
    for (int i = from; i < items.length; i++) {
      chosen[count] = items[i];
      extend(items, chosen, count + 1, i + 1, action);
    }
  }

  private int[] finish(boolean[] relevant, int k) {
    if (Arrays.stream(sample.y()).distinct().count() == 1) {
      return IntStream.range(0, k).toArray();
    }
    return rows().filter(row -> relevant[row]).toArray();
  }

  /** Leaves out each row that follows k identical ones. */
  public int[] firstCopies(int[] some, int k) {
    return Arrays.stream(some)
        .filter(
            row ->
                IntStream.range(0, row)
                        .filter(b -> coincide(row, b) && sample.y()[row] == sample.y()[b])
                        .count()
                    < k)
        .toArray();
  }

  private void markIfWitness(int[] through, int k, boolean[] relevant) {
    int[] sides = sides(through);
    if (sides.length > 0
        && rows().filter(row -> sides[row] < 0).count() < k
        && rows().filter(row -> sides[row] <= 0).map(row -> sample.y()[row]).distinct().count()
            > 1) {
      rows().filter(row -> sides[row] <= 0).forEach(row -> relevant[row] = true);
    }
  }

  /**
   * Returns -1, 0 or 1 for each row inside, on or outside the smallest sphere through some rows, or
   * nothing if those are affinely dependent.
   */
  public int[] sides(int[] through) {
    return sides(through, row -> BigInteger.ZERO, BigInteger.ONE);
  }

  /** Takes each row's squared distances as times {@code scale}, less that row's discount. */
  private int[] sides(int[] through, IntFunction<BigInteger> discount, BigInteger scale) {
    IntFunction<BigInteger> height =
        row ->
            squaredDistance(through[0], row)
                .multiply(scale)
                .subtract(discount.apply(row))
                .add(discount.apply(through[0]));
    BigInteger[][] edges =
        Arrays.stream(through)
            .skip(1)
            .mapToObj(row -> offset(through[0], row))
            .toArray(BigInteger[][]::new);
    BigInteger[] heights =
        Arrays.stream(through).skip(1).mapToObj(height).toArray(BigInteger[]::new);
    BigInteger gram = cramer(edges, -1, heights);
    if (gram.signum() == 0) {
      return new int[0];
    }
    BigInteger[] shares = new BigInteger[edges.length];
    Arrays.setAll(shares, column -> cramer(edges, column, heights));
    // The centre's offset from the first row, times twice the determinant and the scale.
    BigInteger[] centre = new BigInteger[dimension];
    Arrays.fill(centre, BigInteger.ZERO);
    for (int i = 0; i < edges.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        centre[axis] = centre[axis].add(shares[i].multiply(edges[i][axis]));
      }
    }
    return rows()
        .map(
            row -> gram.multiply(height.apply(row)).compareTo(dot(centre, offset(through[0], row))))
        .toArray();
  }

  /** Returns the generators and enclosed rows of each vertex, with a real, tiny number for ε. */
  public Set<List<List<Integer>>> perturbedVertices(int k) {
    int longest =
        Arrays.stream(points)
            .flatMap(Arrays::stream)
            .mapToInt(BigInteger::bitLength)
            .max()
            .orElse(0);
    int step = 2 * dimension * (longest + 4);
    Set<List<List<Integer>>> vertices = new HashSet<>();
    subsets(
        rows().toArray(),
        dimension + 1,
        through -> {
          int[] sides =
              sides(
                  through,
                  row -> BigInteger.ONE.shiftLeft(step * (points.length - 1 - row)),
                  BigInteger.ONE.shiftLeft(step * points.length));
          List<Integer> inside =
              IntStream.range(0, sides.length).filter(row -> sides[row] < 0).boxed().toList();
          if (sides.length > 0 && inside.size() < k && inside.size() >= k - dimension) {
            vertices.add(List.of(Arrays.stream(through).boxed().toList(), inside));
          }
        });
    return vertices;
  }

  /** Returns the Gram determinant, with one column replaced by the heights. */
  private static BigInteger cramer(BigInteger[][] edges, int replaced, BigInteger[] heights) {
    BigInteger[][] matrix = new BigInteger[edges.length][edges.length];
    for (int i = 0; i < edges.length; i++) {
      for (int j = 0; j < edges.length; j++) {
        matrix[i][j] = j == replaced ? heights[i] : dot(edges[i], edges[j]);
      }
    }
    return minor(matrix, 0, 0);
  }

  private static BigInteger minor(BigInteger[][] matrix, int row, int usedColumns) {
    BigInteger sum = row == matrix.length ? BigInteger.ONE : BigInteger.ZERO;
    boolean plus = true;
    for (int column = 0; column < matrix.length; column++) {
      if ((usedColumns >> column & 1) == 0) {
        BigInteger term =
            matrix[row][column].multiply(minor(matrix, row + 1, usedColumns | 1 << column));
        sum = plus ? sum.add(term) : sum.subtract(term);
        plus = !plus;
      }
    }
    return sum;
  }

  private BigInteger[] offset(int from, int to) {
    BigInteger[] offset = new BigInteger[dimension];
    Arrays.setAll(offset, i -> points[to][i].subtract(points[from][i]));
    return offset;
  }

  private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  private IntStream rows() {
    return IntStream.range(0, points.length);
  }
}
