package dev.sharpwave.detect;

/**
 * A step of your own that changes the recorded samples before they are searched, such as a filter
 * or the blanking of a stimulator's pulses.
 *
 * <p>A stage belongs to one detector, and is called on its thread for every chunk, so it should
 * neither block nor allocate. If it is to keep the events repeatable, its output must not depend on
 * how the frames are cut into chunks. Any delay that it adds is added to the events' onsets.
 */
@FunctionalInterface
public interface Stage {
  /**
   * Changes the first {@code frames} frames in place. A sample that it sets to NaN is not searched.
   *
   * @param samples microvolts, frame after frame. The array is the detector's, and must not be kept
   */
  void process(float[] samples, int frames);

  /** So many frames are missing before the next ones. */
  default void skip(long frames) {}
}
