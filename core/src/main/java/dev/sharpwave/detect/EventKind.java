package dev.sharpwave.detect;

import java.util.Locale;

/** What the detector looks for. */
public enum EventKind {
  /** An interictal spike or sharp wave. */
  SPIKE,
  /** A high-frequency oscillation: a ripple (80-250 Hz), a fast ripple (250-500 Hz) or both. */
  HFO;

  /** The name in an events table's {@code trial_type} column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
