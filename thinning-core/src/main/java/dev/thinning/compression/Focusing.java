package dev.thinning.compression;

import dev.thinning.input.Features;
import dev.thinning.kernel.Panel;
import dev.thinning.work.Job;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Lens}'s part in a {@link Descent}: it projects each batch, and then moves so that the
 * rows' images go where the prototypes draw them. Threads may work on different rows at once.
 */
final class Focusing {
  private static final int BATCH = Recipe.BATCH;

  private final Lens lens;
  private final Features rows;

  private final Adam adam;
  private final float noise;
  private final Inputs inputs;
  private final float[][] images;

  /** For each row of the batch, the slope of its gain along each axis, if it has any. */
  private final float[] @Nullable [] slopes = new float[BATCH][];

  /** Changes the lens that it is given. */
  Focusing(Lens lens, Features rows) {
    this.lens = lens;
    this.rows = rows;
    int count = lens.axes().length;
    int width = lens.source().dimension();
    noise = (float) Recipe.noise((long) count * width, rows.size());
    inputs = Inputs.of(lens.source(), count);
    images = new float[BATCH][Panel.paddedHeight(count)];

    double usual =
        Math.sqrt(Stream.of(lens.axes()).mapToDouble(Floats::squaredLength).sum() / count);
    Radii radii = new Radii(count);
    for (int axis = 0; axis < count; axis++) {
      radii.note(axis, usual);
      inputs.aim(axis, lens.weights(axis, new float[width]));
    }
    adam = new Adam(count, width, radii);
  }

  /** Writes the images of a batch's rows from one on, which is the first of a tile. */
  void project(int[] batch, int from, int count, float[][] into) {
    inputs.read(rows, batch, from, count);
    for (int place = from; place < from + count; place++) {

      Arrays.fill(images[place], 0);
      slopes[place] = null;
    }
    for (int tile = from; tile < from + count && noise > 0; tile += Panel.TILE) {
      shake(tile);
    }
    inputs.project(from, count, Arrays.copyOfRange(images, from, from + count));
    for (int i = 0; i < count; i++) {
      System.arraycopy(images[from + i], 0, into[i], 0, into[i].length);
    }
  }

  /**
   * Adds to each row of a tile some of the difference between two others, so that none is learned
   * by heart.
   */
  private void shake(int first) {
    for (int i = 0; i < Panel.TILE; i++) {
      inputs.shift(first + i, first + (i + 1) % Panel.TILE, first + (i + 2) % Panel.TILE, noise);
    }
  }

  /** Takes in a prototype's pull on the image of a row. */
  void pull(int place, float[] image, float[] prototype, float pull) {
    float[] slope = slopes[place];
    if (slope == null) {
      slope = new float[image.length];
      slopes[place] = slope;
    }
    Floats.addOffset(image, prototype, pull, slope);
  }

  /** Moves each axis by about this share of the usual one's length. */
  void move(double stride, Job job) {
    adam.beginStep(stride);
    for (int place = 0; place < BATCH; place++) {
      float[] slope = slopes[place];
      if (slope != null) {
        Floats.scale(slope, inputs.trust(place));
      }
    }
    job.forEach(
        lens.axes().length,
        () -> {
          float[] gradient = new float[lens.source().dimension()];
          return (IntConsumer) axis -> move(axis, gradient);
        });
  }

  private void move(int axis, float[] gradient) {
    Arrays.fill(gradient, 0);
    for (int place = 0; place < BATCH; place++) {
      float[] slope = slopes[place];
      if (slope != null) {
        inputs.addTo(place, slope[axis], gradient);
      }
    }
    if (adam.update(axis, gradient, Floats.squaredLength(gradient), 1, lens.axes()[axis])) {
      inputs.aim(axis, lens.weights(axis, gradient));
    }
  }
}
