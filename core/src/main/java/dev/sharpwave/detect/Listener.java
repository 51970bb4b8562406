package dev.sharpwave.detect;

/** Receives what a detector finds. A lambda gets confirmed events only. */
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
