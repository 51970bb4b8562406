package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.detect.internal.frontend.SignalChecks;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.Mains;

/** The rates and the filters that all the tiles of one signal share. Immutable. */
public final class BankDesign {
  /** Ticks a second. */
  public static final int TICK_RATE_HZ = AnalysisClock.RATE_HZ / AnalysisClock.TICK;

  /** Ticks by which the signal at that rate lags the clock. */
  public static final int TICK_LAG = 4;

  private static final int REACH_SAMPLES = 7;

  /** It bounds the memory at high rates. */
  private static final int MOST_FRAMES_A_PASS = 128;

  final double rateHz;
  final int[] mainsHz;

  /**
   * The rate at which hum is removed, which holds whole periods of 50 and 60 Hz. It is the least
   * such rate that loses nothing, up to that of the clock.
   */
  final int baseRateHz;

  final int mostFrames;
  final SignalChecks.Design checks;
  final Resampler toBase;
  final Resampler toTicks;

  public BankDesign(double rateHz, Mains mains) {
    this.rateHz = rateHz;
    mainsHz =
        switch (mains) {
          case AUTO -> new int[] {50, 60};
          case HZ_50 -> new int[] {50};
          case HZ_60 -> new int[] {60};
          case OFF -> new int[0];
        };
    baseRateHz =
        Band.RIPPLE.fits(rateHz)
            ? AnalysisClock.RATE_HZ
            : rateHz > TICK_RATE_HZ ? 2 * TICK_RATE_HZ : TICK_RATE_HZ;
    double roundSeconds = (double) SignalBank.ROUND_TICKS / TICK_RATE_HZ;
    mostFrames = (int) Math.min(MOST_FRAMES_A_PASS, Math.ceil(roundSeconds * rateHz));
    checks = new SignalChecks.Design(rateHz);
    double slowerHz = Math.min(rateHz, baseRateHz);
    toBase =
        new Resampler(
            rateHz, baseRateHz, slowerHz / 2, REACH_SAMPLES / slowerHz, rateHz / baseRateHz);
    toTicks =
        new Resampler(
            baseRateHz, TICK_RATE_HZ, 90, (double) TICK_LAG / TICK_RATE_HZ, rowsPerTick());
  }

  /** The size of the analysis slope for a sine of size one, in a signal of this rate. */
  public static double gain(double rateHz, double hz) {
    return 2 * StrictMath.sin(Math.PI * hz / rateHz) * rateHz / AnalysisClock.RATE_HZ;
  }

  int rowsPerTick() {
    return baseRateHz / TICK_RATE_HZ;
  }
}
