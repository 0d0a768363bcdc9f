package dev.thinning.compression;

import dev.thinning.kernel.Panel;
import dev.thinning.numeric.Index;
import dev.thinning.work.Job;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One leg of stochastic gradient steps on one block of rows.
 *
 * <p>A step draws a batch, finds each row's pulls, and moves each prototype by {@link Adam}. A
 * prototype sums its pulls in the order of the batch, whichever thread found them.
 */
final class Descent {
  private static final int BATCH = Recipe.BATCH;

  /** One thread moves this many neighbouring prototypes, which share memory in the table. */
  private static final int TEAM = 32;

  private final Prototypes prototypes;
  private final Examples rows;
  private final RowDrawer drawer;
  private final PointTable table;
  private final PointTable.Block[] blocks;
  private final int blockSize;
  private final Job job;
  private final Relocation record;

  /** The batch's pulls, with room for the most that each row can have. */
  private final float[] pulls = new float[BATCH * SoftVote.MOST_VOTERS];

  private final int[] pulled = new int[pulls.length];
  private final int[] pullCounts = new int[BATCH];

  /** For each row of the batch, the nearest prototype of its class. */
  private final int[] friends = new int[BATCH];

  /** Chains the pulls on each prototype. */
  private final int[] firstPull;

  private final int[] nextPull = new int[pulls.length];

  private final Adam adam;
  private final @Nullable Focusing focusing;

  /** What a leg made of the prototypes, on so many blocks of rows. */
  record Outcome(Prototypes prototypes, Relocation record, int blocks) implements Serializable {
    /** Averages the places that two sets of blocks gave each prototype. */
    Outcome merge(Outcome other) {
      float share = (float) other.blocks / (blocks + other.blocks);
      for (int point = 0; point < prototypes.size(); point++) {
        Floats.approach(prototypes.points()[point], other.prototypes.points()[point], share);
        prototypes.chart().settle(prototypes.points()[point]);
      }
      Lens lens = prototypes.lens();
      for (int axis = 0; lens != null && axis < lens.axes().length; axis++) {
        Floats.approach(
            lens.axes()[axis], Objects.requireNonNull(other.prototypes.lens()).axes()[axis], share);
      }
      prototypes.radii().add(other.prototypes.radii());
      record.add(other.record);
      return new Outcome(prototypes, record, blocks + other.blocks);
    }
  }

  /** Starts from a copy of the prototypes, and draws each class as often as its weight says. */
  Descent(Prototypes start, Examples rows, double[] classWeights, long seed, Job job) {
    this.rows = rows;
    prototypes = start.copy();
    drawer = new RowDrawer(rows, classWeights, seed);
    table = new PointTable(prototypes.points(), prototypes.chart());
    this.job = job;
    blockSize =
        Math.min(table.blockSize(), (1 + (BATCH / Panel.TILE - 1) / job.threads()) * Panel.TILE);
    blocks = new PointTable.Block[(BATCH + blockSize - 1) / blockSize];
    Arrays.setAll(blocks, number -> table.new Block(blockSize));
    record = new Relocation(prototypes.size());
    firstPull = new int[prototypes.size()];
    adam = new Adam(prototypes.size(), prototypes.chart().dimension(), prototypes.radii());
    focusing = prototypes.lens() == null ? null : new Focusing(prototypes.lens(), rows.features());
  }

  /** Takes so many steps, from one share of the recipe to another. */
  Outcome run(double from, double to, int steps) {
    Recipe recipe = prototypes.recipe();
    for (int step = 0; step < steps; step++) {
      double done = from + (to - from) * step / steps;
      int[] batch = drawer.draw(BATCH);
      findPulls(batch, recipe.sharpness(done));
      for (int place = 0; place < BATCH; place++) {
        takeNotes(place, from < Recipe.LAST_RELOCATION);
      }
      chainPulls();
      move(Recipe.stride(done));
      if (focusing != null) {
        focusing.move(Recipe.strideOfAxis(done, prototypes.size()), job);
      }
    }
    return new Outcome(prototypes, record, 1);
  }

  private PointTable.Block blockOf(int place) {
    return blocks[place / blockSize];
  }

  private void takeNotes(int place, boolean mayRelocate) {
    int friend = friends[place];
    if (friend == Index.NONE) {
      return;
    }
    PointTable.Block block = blockOf(place);
    int i = place % blockSize;
    float[] distances = block.distances(i);
    prototypes
        .radii()
        .note(friend, Math.sqrt(Math.max(distances[friend], distances[block.runnerUp(i)])));
    if (mayRelocate) {
      record.note(prototypes.classes(), friend, block, i);
    }
  }

  private void findPulls(int[] batch, double sharpness) {
    Arrays.fill(pullCounts, 0);
    job.forEach(
        blocks.length,
        () -> {
          SoftVote vote = new SoftVote(prototypes.classes(), sharpness);
          return (IntConsumer)
              number -> {
                PointTable.Block block = blocks[number];
                int count =
                    focusing == null
                        ? block.measure(rows.features(), batch, number * blockSize)
                        : block.measure(focusing, batch, number * blockSize);
                for (int i = 0; i < count; i++) {
                  int place = number * blockSize + i;
                  int label = rows.classes()[batch[place]];
                  friends[place] = prototypes.nearestOf(label, block, i);
                  vote.cast(
                      label,
                      block.distances(i),
                      block.nearest(i),
                      Recipe.softening(
                          prototypes.radii().of(block.nearest(i)),
                          block.distances(i)[block.runnerUp(i)]),
                      (prototype, pull) -> addPull(place, prototype, pull));
                }
              };
        });
  }

  private void addPull(int place, int prototype, float pull) {
    if (focusing != null) {
      focusing.pull(
          place, blockOf(place).row(place % blockSize), prototypes.points()[prototype], pull);
    }
    if (prototypes.mobility()[prototype] > 0) {
      int slot = place * SoftVote.MOST_VOTERS + pullCounts[place]++;
      pulled[slot] = prototype;
      pulls[slot] = pull;
    }
  }

  private void chainPulls() {
    Arrays.fill(firstPull, Index.NONE);
    for (int place = 0; place < BATCH; place++) {
      for (int i = 0, slot = place * SoftVote.MOST_VOTERS; i < pullCounts[place]; i++, slot++) {
        nextPull[slot] = firstPull[pulled[slot]];
        firstPull[pulled[slot]] = slot;
      }
    }
  }

  private void move(double stride) {
    adam.beginStep(stride);
    int count = prototypes.size();
    job.forEach(
        (count + TEAM - 1) / TEAM,
        () -> {
          float[] gradient = new float[prototypes.chart().dimension()];
          return (IntConsumer)
              team -> {
                for (int point = team * TEAM; point < Math.min(count, (team + 1) * TEAM); point++) {
                  move(point, gradient);
                }
              };
        });
  }

  private void move(int point, float[] gradient) {
    float[] position = prototypes.points()[point];
    Arrays.fill(gradient, 0);
    float owed = 0;
    for (int slot = firstPull[point]; slot != Index.NONE; slot = nextPull[slot]) {
      int place = slot / SoftVote.MOST_VOTERS;
      owed += blockOf(place).addOffset(position, place % blockSize, pulls[slot], gradient);
    }
    if (owed != 0) {
      Floats.addMultiple(position, -owed, gradient);
    }
    float squaredLength = firstPull[point] == Index.NONE ? 0 : Floats.squaredLength(gradient);
    if (adam.update(point, gradient, squaredLength, prototypes.mobility()[point], position)) {
      prototypes.chart().settle(position);
      table.refresh(point);
    }
  }
}
