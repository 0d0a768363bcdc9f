package dev.thinning.compression;

/** What is learned beside the prototypes, in their order. */
public record Learned(Calibration calibration, Digest digest) {}
