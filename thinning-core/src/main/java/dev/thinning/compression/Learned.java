package dev.thinning.compression;

/**
 * What is learned beside the prototypes, in their order.
 *
 * @param budget the bytes that their model was to fit in, or 0 if there was no such limit
 */
public record Learned(Calibration calibration, Digest digest, Coding coding, long budget) {
  /** Returns that of other prototypes in the same space. */
  Learned with(Calibration otherCalibration, Digest otherDigest) {
    return new Learned(otherCalibration, otherDigest, coding, budget);
  }
}
