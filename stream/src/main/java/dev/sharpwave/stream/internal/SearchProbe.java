package dev.sharpwave.stream.internal;

import dev.sharpwave.detect.Listener;

/**
 * A subscriber that, if it is given to the builder, also hears of each chunk as it is searched. The
 * bench needs that, since most chunks cause no notice. A pipeline has at most one.
 */
public interface SearchProbe extends Listener {
  /**
   * Runs on the detection thread, and so must be quick. The times are {@link System#nanoTime}'s.
   *
   * @param position the frames searched so far, gaps included
   */
  void searched(long position, long beganNanos, long endedNanos);
}
