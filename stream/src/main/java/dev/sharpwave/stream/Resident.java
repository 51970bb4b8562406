package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;

/** A listener of the pipeline's own, which needs more of its subscriber than the notices. */
interface Resident extends Listener {
  /** Called before the subscriber's thread starts. */
  void moveIn(Subscriber home);

  /** Whether a notice is worth a place in its queue. */
  boolean wants(Object notice);

  static boolean isConfirmed(Object notice) {
    return notice instanceof Event event && event.phase() == Event.Phase.CONFIRMED;
  }

  /** Called on that thread as it ends. */
  default void moveOut() {}
}
