package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;

/** A listener of the pipeline's own, which chooses its notices and has access to its subscriber. */
public interface BuiltInListener extends Listener {
  /** Called before the subscriber's thread starts. */
  void attach(Subscriber subscriber);

  /** Called on that thread as it ends. */
  default void detach() {}

  /** Whether the event is to take a place in its queue. */
  boolean wants(Event event);

  default boolean wants(Status status) {
    return true;
  }
}
