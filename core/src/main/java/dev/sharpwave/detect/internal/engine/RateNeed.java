package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.text.internal.Text;

/**
 * The sample rate that some events need.
 *
 * @param events their name in a message, such as "fast ripples"
 * @param tolerance the share by which an amplifier's true rate may fall short of that
 */
public record RateNeed(String events, double leastHz, double tolerance) {
  /** The need of events that fill a band. */
  public static RateNeed of(String events, Band band) {
    return new RateNeed(events, band.minRateHz(), 0);
  }

  public boolean isMetAt(double rateHz) {
    return rateHz >= leastHz * (1 - tolerance);
  }

  /** A sentence for a rate that does not meet it. */
  public String explain(double rateHz) {
    return "%s need a sample rate of at least %s Hz, and this signal's is %s Hz"
        .formatted(events, Text.plain(leastHz), Text.plain(rateHz));
  }
}
