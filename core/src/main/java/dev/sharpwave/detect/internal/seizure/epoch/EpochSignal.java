package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;

/** The seizure path's signal at 100 Hz: the slope, and the wave through a 0.5-30 Hz FIR filter. */
final class EpochSignal {
  /** Samples a second, and the lowest rate at which seizures are sought. */
  static final int RATE_HZ = 100;

  /** Samples for which a second can still be read after its end. */
  static final int KEPT = 25;

  private static final double LOW_HZ = 0.5;
  private static final double HIGH_HZ = 30;

  /** The band-pass reaches a second to each side, by which the wave therefore lags the slope. */
  private static final float[] BAND_PASS = bandPassOfSlope(RATE_HZ);

  private static final Resampler FROM_TICKS =
      new Resampler(
          BankDesign.TICK_RATE_HZ, RATE_HZ, 47, 0.06, (double) BankDesign.TICK_RATE_HZ / RATE_HZ);

  private final Rows slope;
  private final Rows wave;

  EpochSignal(SignalBank bank) {
    slope = bank.slower(FROM_TICKS).keep(BAND_PASS.length + KEPT);
    wave = new Rows(1, bank.width()).keep(RATE_HZ + KEPT);
  }

  /** Moves on to a tick of the clock, and says whether that gave a new sample. */
  boolean step(long tick) {
    long at = wave.end();
    boolean ready = FROM_TICKS.lastInput(at) <= tick - BankDesign.TICK_LAG;
    if (ready) {
      slope.filter(BAND_PASS, at - BAND_PASS.length + 1, wave.next());
    }
    return ready;
  }

  /**
   * Samples since the last whole second, which stays readable while they are under {@link #KEPT}.
   */
  int sinceSecond() {
    return (int) (wave.end() % RATE_HZ);
  }

  /** Fills an array with one lane's slopes up to the last whole second, for two seconds at most. */
  void slope(int lane, float[] out) {
    slope.gather(lane, wave.end() - sinceSecond() - out.length, out);
  }

  /** Fills an array with one lane's last whole second of the wave. */
  void wave(int lane, float[] out) {
    wave.gather(lane, wave.end() - sinceSecond() - out.length, out);
  }

  /**
   * Integrates within the band, under a Hamming window: on the slope it gives the filtered wave.
   */
  private static float[] bandPassOfSlope(int half) {
    int steps = 600;
    float[] taps = new float[2 * half];
    for (int i = 0; i < half; i++) {
      double lag = half - 0.5 - i;
      double response = 0;
      for (int step = 0; step < steps; step++) {
        double radians =
            2 * Math.PI / RATE_HZ * (LOW_HZ + (HIGH_HZ - LOW_HZ) * (step + 0.5) / steps);
        response += StrictMath.sin(radians * lag) / radians;
      }
      double hamming = 0.54 + 0.46 * StrictMath.cos(Math.PI * lag / half);
      taps[i] = (float) (hamming * response * 2 * (HIGH_HZ - LOW_HZ) / RATE_HZ / steps);
      taps[taps.length - 1 - i] = -taps[i];
    }
    return taps;
  }
}
