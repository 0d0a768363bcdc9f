package dev.thinning.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The classic methods word for word, by sorting all distances. */
public final class Textbook {
  private final double[][] x;
  private final int[] y;
  private final int k;
  private final ToDoubleBiFunction<double[], double[]> metric;
  private final List<Integer> all;

  public Textbook(Sample sample, int k, ToDoubleBiFunction<double[], double[]> metric) {
    x = sample.x();
    y = sample.y();
    this.k = k;
    this.metric = metric;
    all = IntStream.range(0, y.length).boxed().toList();
  }

  private double distance(int a, int b) {
    return metric.applyAsDouble(x[a], x[b]);
  }

  private List<Integer> nearest(double[] point, Collection<Integer> among, int self, int count) {
    return among.stream()
        .filter(row -> row != self)
        .sorted(
            Comparator.<Integer>comparingDouble(row -> metric.applyAsDouble(point, x[row]))
                .thenComparing(row -> row))
        .limit(count)
        .toList();
  }

  private int vote(List<Integer> rows) {
    List<Integer> labels = rows.stream().map(row -> y[row]).sorted().toList();
    return labels.stream()
        .reduce(
            (a, b) -> Collections.frequency(labels, b) > Collections.frequency(labels, a) ? b : a)
        .orElse(-1);
  }

  public int classify(double[] point, Collection<Integer> among) {
    return vote(nearest(point, among, -1, k));
  }

  private double enemyDistance(int row, Collection<Integer> among) {
    return among.stream()
        .filter(other -> y[other] != y[row])
        .mapToDouble(other -> distance(row, other))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  public Collection<Integer> cnn() {
    TreeSet<Integer> store = new TreeSet<>(all.subList(0, k));
    for (int before = 0; before < store.size(); ) {
      before = store.size();
      all.stream().filter(row -> classify(x[row], store) != y[row]).forEachOrdered(store::add);
    }
    return store;
  }

  public Collection<Integer> fcnn() {
    TreeSet<Integer> kept = new TreeSet<>();
    Collection<Integer> entering = Arrays.stream(y).distinct().mapToObj(this::centroid).toList();
    while (kept.addAll(entering)) {
      Map<Integer, Integer> chosen = new TreeMap<>();
      for (int row : all) {
        if (!kept.contains(row) && classify(x[row], kept) != y[row]) {
          int cell = nearest(x[row], kept, -1, 1).get(0);
          chosen.merge(cell, row, (a, b) -> distance(cell, b) < distance(cell, a) ? b : a);
        }
      }
      entering = chosen.values();
    }
    all.stream().takeWhile(row -> kept.size() < k).forEachOrdered(kept::add);
    return kept;
  }

  private int centroid(int label) {
    List<Integer> members = all.stream().filter(row -> y[row] == label).toList();
    double[] mean = new double[x[0].length];
    members.forEach(row -> Arrays.setAll(mean, i -> mean[i] + x[row][i] / members.size()));
    return nearest(mean, members, -1, 1).get(0);
  }

  public Collection<Integer> rss() {
    TreeSet<Integer> kept = new TreeSet<>();
    for (int row : byEnemyDistance(all, 1)) {
      double radius = enemyDistance(row, all);
      if (kept.stream().filter(other -> distance(row, other) < radius).count() < k) {
        kept.add(row);
      }
    }
    return kept;
  }

  private List<Integer> byEnemyDistance(List<Integer> rows, int sign) {
    return rows.stream().sorted(Comparator.comparing(r -> sign * enemyDistance(r, rows))).toList();
  }

  private boolean isBacked(int row, Collection<Integer> among, int voters) {
    return vote(nearest(x[row], among, row, voters)) == y[row];
  }

  private List<Integer> edit(List<Integer> rows) {
    return rows.stream().filter(row -> rows.size() == 1 || isBacked(row, rows, k)).toList();
  }

  public List<Integer> enn() {
    return edit(all);
  }

  public Collection<Integer> renn() {
    List<Integer> rows = all;
    while (!edit(rows).equals(rows)) {
      rows = edit(rows);
    }
    return rows;
  }

  public Collection<Integer> allknn() {
    return all.stream()
        .filter(row -> IntStream.rangeClosed(1, k).allMatch(i -> isBacked(row, all, i)))
        .toList();
  }

  public Collection<Integer> tomek() {
    int[] nearest = all.stream().mapToInt(row -> nearest(x[row], all, row, 1).get(0)).toArray();
    return all.stream().filter(r -> nearest[nearest[r]] != r || y[nearest[r]] == y[r]).toList();
  }

  public Collection<Integer> drop3() {
    List<Integer> kept = enn();
    for (Integer candidate : byEnemyDistance(kept, -1)) {
      List<Integer> without = new ArrayList<>(kept);
      without.remove(candidate);
      if (without.size() >= k && backedBy(without) >= backedBy(kept)) {
        kept = without;
      }
    }
    return kept;
  }

  /** Rows that are no associates of the candidate count alike with it and without. */
  private long backedBy(List<Integer> rows) {
    return all.stream().filter(row -> isBacked(row, rows, k)).count();
  }
}
