package dev.thinning;

/** Hears how a run is going, always on the thread that started it. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Says that {@code done} of a stage's steps are finished. A stage may end short of its total. An
   * exception thrown here stops the run and reaches its caller.
   */
  void onProgress(String stage, long done, long total);
}
