package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;

/** Says once that the source is lost, and once that it is back. Thread-safe. */
final class Presence {
  private final Legs legs;
  private final Dispatcher dispatcher;
  private final Counters counters;
  private volatile boolean lost;

  Presence(Legs legs, Dispatcher dispatcher, Counters counters) {
    this.legs = legs;
    this.dispatcher = dispatcher;
    this.counters = counters;
  }

  boolean isLost() {
    return lost;
  }

  synchronized void lost(String message) {
    if (!lost) {
      lost = true;
      counters.sourceLosses.incrementAndGet();
      dispatcher.onStatus(legs.status(Status.Kind.SOURCE_LOST, message));
    }
  }

  /** Samples have come. Cheap unless that is news. */
  void flowing() {
    if (lost) {
      synchronized (this) {
        lost = false;
        dispatcher.onStatus(legs.status(Status.Kind.SOURCE_RESTORED, "the signal is back"));
      }
    }
  }
}
