package dev.sharpwave.stream.internal;

import dev.sharpwave.detect.Listener;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;

/**
 * A subscriber that, if it is given to the builder, also sees the samples. It sees them on the
 * detection thread, and so must be quick, and neither wait nor throw.
 */
public interface SignalTap extends Listener {
  /**
   * The frames that follow are of this signal, from this signal time on. Called before each
   * detection thread starts; an {@link IllegalArgumentException} refuses the signal.
   */
  void begin(SignalSpec recorded, Derivation derivation, long position);

  /** The frames before this signal time have been searched, and their notices sent. */
  default void searched(long position) {}

  /** That signal has ended, and its last event has been sent. */
  default void end() {}

  /**
   * Shows interleaved frames before they are searched. The array is the pipeline's.
   *
   * @param position the signal time of the first of them, in frames; it leaps over gaps
   */
  void see(long position, float[] samples, int firstFrame, int frames);
}
