package dev.sharpwave.classify.internal.features;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;

/** Refuses a segment from which no features can be computed. */
public final class SegmentChecks {
  private SegmentChecks() {}

  /** Throws an {@link IllegalArgumentException} that says what {@code method} needs. */
  public static void require(
      float[] microvolts, double rateHz, String method, double leastRateHz, double leastSeconds) {
    if (!(rateHz >= leastRateHz && rateHz <= SignalSpec.MAX_RATE_HZ)) {
      throw new IllegalArgumentException(
          "%s needs a rate of at least %s Hz, not %s"
              .formatted(method, Text.plain(leastRateHz), rateHz));
    }
    if (microvolts.length < Math.floor(leastSeconds * rateHz)) {
      throw new IllegalArgumentException(
          "%s needs %s s of signal, and there are %s samples at %s Hz"
              .formatted(method, Text.plain(leastSeconds), microvolts.length, Text.plain(rateHz)));
    }
    boolean flat = true;
    for (float sample : microvolts) {
      if (!(Math.abs(sample) <= Derivation.LARGEST_UV)) {
        throw new IllegalArgumentException("the segment has a gap or an invalid sample");
      }
      flat &= sample == microvolts[0];
    }
    if (flat) {
      throw new IllegalArgumentException("the segment is flat");
    }
  }
}
