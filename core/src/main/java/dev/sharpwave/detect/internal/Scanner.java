package dev.sharpwave.detect.internal;

/** Searches a block's lanes for one kind of event, and tells a {@link Tracker} what it finds. */
interface Scanner {
  /** The front end has stored this analysis sample. */
  void step(long sample);
}
