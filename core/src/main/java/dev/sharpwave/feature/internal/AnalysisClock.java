package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.LearningRates;

/**
 * The clock on which every signal is analysed, whatever its own rate. One rate makes features mean
 * the same for every amplifier, and this one holds whole periods of both 50 Hz and 60 Hz.
 */
public final class AnalysisClock {
  /** Analysis samples a second. */
  public static final int RATE_HZ = 1200;

  /** Samples between two looks at the envelopes, and between two samples of the spike path. */
  public static final int TICK = 4;

  /** Samples between two spectra, and between two updates of the baselines: 10 ms. */
  public static final int HOP = TICK * LearningRates.TICKS_PER_HOP;

  /** Ticks between two updates of the baselines. */
  public static final int TICKS_PER_HOP = HOP / TICK;

  /** Samples in the 150 ms window. */
  public static final int WINDOW = 180;

  private AnalysisClock() {}

  /** The analysis samples in a span of time. */
  public static int samples(double seconds) {
    return (int) Math.round(seconds * RATE_HZ);
  }
}
