package dev.sharpwave.stream;

import dev.sharpwave.detect.Listener;

/** A listener of the pipeline's own, which needs more of its subscriber than the notices. */
interface Resident extends Listener {
  /** Called before the subscriber's thread starts. */
  void moveIn(Subscriber home);

  /** Called on that thread as it ends. */
  default void moveOut() {}
}
