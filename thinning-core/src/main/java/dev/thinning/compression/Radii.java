package dev.thinning.compression;

import java.io.Serializable;

/**
 * The scale on which each prototype works: about how far the rows that it serves are from their
 * second nearest prototype. One scale for all would shake a dense class apart, or leave a sparse
 * one standing. It is a running geometric mean, which a few stray rows hardly move.
 */
final class Radii implements Serializable {
  private static final long serialVersionUID = 1L;

  /** About so many rows are remembered. */
  private static final int MEMORY = 30;

  private final double[] radii;
  private final int[] counts;

  Radii(int size) {
    this(new double[size], new int[size]);
  }

  private Radii(double[] radii, int[] counts) {
    this.radii = radii;
    this.counts = counts;
  }

  /** Returns a prototype's radius, which is 0 until it has served a row. */
  double of(int point) {
    return radii[point];
  }

  /** Takes in a distance. One of 0 says nothing of the scale. */
  void note(int point, double distance) {
    if (distance > 0) {
      counts[point] = Math.min(MEMORY, counts[point] + 1);
      double old = radii[point];
      radii[point] = old == 0 ? distance : old * Math.pow(distance / old, 1.0 / counts[point]);
    }
  }

  /** Gives a prototype the radius of the one, in some set, that it starts next to. */
  void inherit(int point, Radii other, int from) {
    radii[point] = other.radii[from];
    counts[point] = other.counts[from];
  }

  /** Takes in what another block of rows saw. */
  void add(Radii other) {
    for (int point = 0; point < radii.length; point++) {
      note(point, other.radii[point]);
    }
  }

  Radii copy() {
    return new Radii(radii.clone(), counts.clone());
  }
}
