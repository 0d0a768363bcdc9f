package dev.thinning.voronoi;

/** Says that a diagram or a hull would not fit in its memory limit. */
public final class DiagramTooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a sentence without its full stop. */
  public DiagramTooLargeException(String message) {
    super(message);
  }
}
