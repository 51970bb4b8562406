package dev.sharpwave.detect.internal.notice;

import org.jspecify.annotations.Nullable;

/** An event between its two notices. Times are analysis samples. Reused once closed. */
public final class OpenEvent {
  public long id;
  public long start;
  public long end;
  public long detectedAtFrame;
  public float vote;
  public boolean positive;

  /** Its largest peak so far, once it is positive. */
  public @Nullable Peak peak;

  /** The bands in which it was found, as bits. */
  public int parts;

  /** The lane's next older open event, or the next spare one. */
  public @Nullable OpenEvent next;
}
