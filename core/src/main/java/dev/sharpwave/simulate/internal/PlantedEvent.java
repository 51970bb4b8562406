package dev.sharpwave.simulate.internal;

import org.jspecify.annotations.Nullable;

/**
 * An event in a simulated signal. An HFO gives one with {@code hz} NaN for the truth table, and one
 * for each of its oscillations, from which training learns at what frequency it lay.
 */
public record PlantedEvent(
    int channel,
    double onsetSeconds,
    double durationSeconds,
    String trialType,
    @Nullable String subtype,
    double hz) {

  /** The channel of an event that belongs to none in particular. */
  public static final int NO_CHANNEL = -1;

  /** Whether this is one oscillation of an HFO, and not a row of the truth table. */
  public boolean isOscillation() {
    return !Double.isNaN(hz);
  }
}
