package dev.thinning.compression;

/** So many prototypes of some shape, which an {@link Audition} may choose. */
public record Entry(Shape shape, int size) {}
