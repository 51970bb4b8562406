package dev.sharpwave.detect;

/**
 * Receives what a detector finds. A lambda gets confirmed events only.
 *
 * <p>Calls come one at a time, and what they pass is immutable and may be kept. A {@link Detector}
 * calls on the thread that feeds it, which waits meanwhile. A pipeline calls on a thread that is
 * the listener's own, where it may block without holding up detection.
 */
@FunctionalInterface
public interface Listener {
  /** An event is over and confirmed. */
  void onEvent(Event event);

  /** An event seems to have begun; {@link #onEvent} or {@link #onWithdrawn} will follow. */
  default void onProvisional(Event event) {}

  /** A provisional notice was mistaken. */
  default void onWithdrawn(Event event) {}

  /** Something is not being searched, or is being searched again. */
  default void onStatus(Status status) {}
}
