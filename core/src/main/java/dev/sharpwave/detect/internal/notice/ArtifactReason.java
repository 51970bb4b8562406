package dev.sharpwave.detect.internal.notice;

import java.util.Locale;

/** Why an event is likely an artifact. {@link dev.sharpwave.detect.Event} promises the labels. */
public enum ArtifactReason {
  HEARTBEAT,
  EYE,
  WIDESPREAD,
  NO_FIELD,
  BACKGROUND;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
