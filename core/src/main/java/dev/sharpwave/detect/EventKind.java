package dev.sharpwave.detect;

import java.util.Locale;

/** What the detector looks for. */
public enum EventKind {
  /** An interictal spike or sharp wave. */
  SPIKE,
  /** A high-frequency oscillation: a ripple (80-250 Hz), a fast ripple (250-500 Hz) or both. */
  HFO,

  /**
   * A seizure, judged over all channels. Its provisional notice comes while it is under way, and is
   * withdrawn if it is seen to stop within about 10 s. It is one event however long it lasts.
   */
  SEIZURE,
  /**
   * A run of periodic discharges on the scalp: at least six like ones, at nearly regular intervals.
   * Its provisional notice comes while it is under way, and it is one event however long it lasts.
   */
  PERIODIC;

  /** The name in an events table's {@code trial_type} column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
