package dev.sharpwave.examples;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import java.util.Locale;

/** Prints events, and statuses too: without them a lost signal would look like a quiet one. */
final class Printer implements Listener {
  @Override
  public void onEvent(Event event) {
    System.out.printf(
        Locale.ROOT,
        "%s on %s at %.3f s%n",
        event.kind().label(),
        event.channel(),
        event.onsetSeconds());
  }

  @Override
  public void onStatus(Status status) {
    System.err.println(status);
  }
}
