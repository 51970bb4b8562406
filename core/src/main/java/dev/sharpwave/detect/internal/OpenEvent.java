package dev.sharpwave.detect.internal;

import org.jspecify.annotations.Nullable;

/** An event between its two notices. Times are analysis samples. Reused once closed. */
final class OpenEvent {
  long id;
  long start;
  long end;
  long detectedAtFrame;
  float vote;
  boolean positive;

  /** The bands in which it was found, as bits. */
  int parts;

  /** The lane's next older open event, or the next spare one. */
  @Nullable OpenEvent next;
}
