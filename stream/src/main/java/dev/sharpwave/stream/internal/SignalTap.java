package dev.sharpwave.stream.internal;

import dev.sharpwave.detect.Listener;
import dev.sharpwave.signal.SignalSpec;

/**
 * A subscriber that, if it is given to the builder, also sees the samples. Both methods run on the
 * detection thread, and so must be quick, and neither wait nor throw.
 */
public interface SignalTap extends Listener {
  /** The frames that follow are of this signal, as recorded. Called again at each reconnection. */
  void begin(SignalSpec recorded);

  /**
   * Shows interleaved frames before they are searched. The array is the pipeline's.
   *
   * @param position the signal time of the first of them, in frames; it leaps over gaps
   */
  void see(long position, float[] samples, int firstFrame, int frames);
}
