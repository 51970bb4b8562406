package dev.sharpwave.detect.internal.engine;

/**
 * Searches a block's lanes for one kind of event, and tells a {@link EventMerger} what it finds.
 */
public interface Scanner {
  /** The front end has stored this analysis sample. */
  void step(long sample);
}
