package dev.thinning.voronoi;

/** Says that a diagram would not fit in its memory limit. The message estimates its size. */
public final class DiagramTooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DiagramTooLargeException(String message) {
    super(message);
  }
}
