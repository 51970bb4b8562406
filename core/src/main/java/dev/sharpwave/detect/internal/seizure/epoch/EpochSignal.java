package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;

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

  private final Resampler decimator =
      new Resampler(
          AnalysisClock.RATE_HZ, RATE_HZ, 47, 0.06, (double) AnalysisClock.RATE_HZ / RATE_HZ);
  private final Rows slope;
  private final Rows wave;
  private final SeparateSteps steps;

  /** Allocates the state of all lanes of an analysis signal. */
  EpochSignal(Rows analysis, int lanes) {
    slope = new Rows(BAND_PASS.length + KEPT, lanes);
    wave = new Rows(RATE_HZ + KEPT, lanes);
    steps =
        new SeparateSteps(
            at -> decimator.take(analysis, slope.at(at)),
            at -> slope.filter(BAND_PASS, at - BAND_PASS.length + 1, wave.at(at)));
  }

  /** Takes in the analysis signal up to {@code sample}, and says whether that gave a new sample. */
  boolean step(long sample) {
    boolean ready = decimator.ready(sample);
    if (ready) {
      steps.run(decimator.produced());
    }
    return ready;
  }

  /**
   * Samples since the last whole second, which stays readable while they are under {@link #KEPT}.
   */
  int sinceSecond() {
    return (int) (decimator.produced() % RATE_HZ);
  }

  /** Fills an array with one lane's slopes up to the last whole second, for two seconds at most. */
  void slope(int lane, float[] out) {
    slope.gather(lane, decimator.produced() - sinceSecond() - out.length, out);
  }

  /** Fills an array with one lane's last whole second of the wave. */
  void wave(int lane, float[] out) {
    wave.gather(lane, decimator.produced() - sinceSecond() - out.length, out);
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
