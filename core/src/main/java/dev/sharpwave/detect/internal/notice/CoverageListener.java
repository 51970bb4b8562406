package dev.sharpwave.detect.internal.notice;

import dev.sharpwave.detect.Listener;

/** A listener that is also told exactly which time is searched. It starts with nothing searched. */
public interface CoverageListener extends Listener {
  /** Stands for the channel in the search for seizures, which is of all channels together. */
  int ALL_CHANNELS = -1;

  /** From this frame on, which may lie a little in the past, a channel is searched or is not. */
  void onCoverage(int channel, long frame, boolean searched);
}
