package dev.thinning;

import dev.thinning.compression.Audition;
import dev.thinning.compression.Budget;
import dev.thinning.compression.Entry;
import dev.thinning.compression.Menu;
import dev.thinning.compression.RowStore;
import dev.thinning.compression.Shape;
import dev.thinning.input.Words;
import dev.thinning.scoring.Score;
import java.util.function.Consumer;

/** Decides which {@link Attempt}s a compression makes, and which of them it keeps. */
final class ShapeChoice {
  /** The axes are chosen with a prototype for so many rows, and with at most so many. */
  private static final int ROWS_EACH = 50;

  private static final int MOST_PROTOTYPES = 200;

  /** The standard errors that a map must gain, unless it also saves half the values. */
  private static final double LUCK = 0.7;

  private final Bench bench;
  private final Consumer<String> warnings;

  ShapeChoice(Bench bench, Consumer<String> warnings) {
    this.bench = bench;
    this.warnings = warnings;
  }

  /** Takes the bytes that any model of these rows needs beside its prototypes. */
  Attempt make(long overhead) {
    int axes = bench.compressor.axes();
    if (axes > bench.rows.dimension()) {
      throw new IllegalArgumentException(
          Words.format(
              "Cannot project %s on %,d axes, which are more",
              Words.count(bench.rows.dimension(), "feature"), axes));
    }
    if (bench.compressor.goal().isBytes()) {
      return withinBudget(overhead, axes);
    }
    return axes == Compressor.AUTO ? withOrWithoutMap() : Attempt.of(bench, Shape.projected(axes));
  }

  private Attempt withinBudget(long overhead, int axes) {
    int width = bench.rows.dimension();
    Budget budget =
        new Budget(
            bench.compressor.goal().budget(), overhead, width, bench.rows.census().classes());
    int mostAxes = bench.compressor.metric().equals(Metric.HAVERSINE) ? 0 : width;
    Menu menu =
        new Menu(
            budget,
            bench.limits,
            Math.min(bench.half(), bench.affordable()),
            Math.max(0, axes),
            axes > 0 ? axes : mostAxes,
            bench.splits().stream().anyMatch(RowStore.Split::repeatsOften));
    Audition audition = audition();
    Entry best = audition.choose(menu);
    if (audition.wasHurried()) {
      warnings.accept(Bench.OUT_OF_TIME + ", so other axes or another size may do better");
    }
    return Attempt.of(bench, best, budget);
  }

  /** It leaves half of the time for trials to the one that wins. */
  private Audition audition() {
    return bench.fitting(Shape.PLAIN, null).audition(bench.trials().within(0.5));
  }

  private Attempt withOrWithoutMap() {
    Attempt plain = Attempt.of(bench, Shape.PLAIN);
    if (plain.trial().isEmpty()) {
      plain
          .fit()
          .ifPresent(
              any -> warnings.accept("no map was tried, since " + bench.obstacle().orElseThrow()));
      return plain;
    }
    Audition audition = audition();
    int axes = audition.axesFor(sizeToTry(plain), bench.rows.dimension());
    Attempt mapped = Attempt.of(bench, Shape.projected(axes));
    if (mapped.verdict().isPresent() && isBetter(mapped, plain, axes)) {
      return mapped;
    }
    if (audition.wasHurried() || mapped.wasHurried()) {
      warnings.accept(Bench.OUT_OF_TIME + ", so a map may do better");
    }
    return plain;
  }

  private int sizeToTry(Attempt plain) {
    long smallest = bench.limits.smallest();
    long usual =
        Math.max(2 * smallest, Math.min(MOST_PROTOTYPES, bench.rows.census().total() / ROWS_EACH));
    return bench.compressor.goal().isSize()
        ? plain.fit().orElseThrow().distinct()
        : (int) Math.max(smallest, Math.min(bench.half(), usual));
  }

  private boolean isBetter(Attempt mapped, Attempt plain, int axes) {
    if (plain.verdict().isEmpty()) {
      return plain.fit().isEmpty();
    }
    Score.Mean gain = mapped.verdict().orElseThrow().gainOver(plain.verdict().get());
    long width = bench.rows.dimension();
    boolean halves =
        2L * axes * (width + mapped.fit().orElseThrow().distinct())
            <= width * plain.fit().orElseThrow().distinct();
    return gain.value() > LUCK * gain.error() || (halves && gain.value() >= 0);
  }
}
