package dev.sharpwave.stream.internal;

import dev.sharpwave.detect.Event;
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
   * detection thread starts, and on that thread when the host changes the montage; an {@link
   * IllegalArgumentException} refuses the signal.
   */
  default void begin(SignalSpec recorded, Derivation derivation, long position) {}

  /**
   * Shows interleaved frames before they are searched. The array is the pipeline's.
   *
   * @param position the signal time of the first of them, in frames, gaps included
   */
  void see(long position, float[] samples, int firstFrame, int frames);

  /** The frames before this signal time have been searched, and their notices dispatched. */
  default void searched(long position) {}

  /** The signal has ended, and its last event has been dispatched. */
  default void end() {}

  @Override
  default void onEvent(Event event) {}
}
