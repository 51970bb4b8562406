package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.dsp.internal.SpikeWavelets;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.Envelope;
import dev.sharpwave.kernel.internal.Kernels;

/**
 * The spike path's running measures, at a quarter of the analysis rate: the 30-70 Hz envelope, and
 * Mexican-hat wavelets of three widths, since a broad spike has little power above 30 Hz. Its
 * samples are called ticks.
 */
public final class SpikeFilters {
  /** Ticks a second. */
  public static final int RATE_HZ = AnalysisClock.RATE_HZ / AnalysisClock.TICK;

  /** Ticks by which the wavelets lag the slope. */
  public static final int WAVELET_LAG = 16;

  static final int SCALES = 3;

  private static final int DEPTH = 256;

  private static final float LEVEL_KEEP = 0.97f; // A high-pass at 1.5 Hz.
  private static final float[][] WAVELETS = {
    SpikeWavelets.onSlope(1.5, 6), SpikeWavelets.onSlope(3, 10), SpikeWavelets.onSlope(5.2, 16)
  };

  private final Resampler decimator =
      new Resampler(
          AnalysisClock.RATE_HZ, RATE_HZ, 90, 16.0 / AnalysisClock.RATE_HZ, AnalysisClock.TICK);
  private final Rows slope;
  private final Rows salience;
  private final Envelope envelope;
  private final Baseline[] waveletBaselines = new Baseline[SCALES];
  private final Baseline slopeBaseline;
  private final Baseline levelBaseline;
  private final float[][] powers;
  private final float[] level;

  private final SeparateSteps steps;

  /** Allocates the state of all lanes of an analysis signal. */
  public SpikeFilters(Rows analysis, LearningRates learning, int lanes) {

    slope = new Rows(DEPTH, lanes);
    salience = new Rows(DEPTH, lanes);
    envelope = new Envelope(Band.SPIKE, RATE_HZ, 7, DEPTH, learning, lanes);
    for (int scale = 0; scale < SCALES; scale++) {
      waveletBaselines[scale] = new Baseline(learning, Baseline.SQUARE_SHARE);
    }
    slopeBaseline = new Baseline(learning, Baseline.SQUARE_SHARE);
    levelBaseline = new Baseline(learning, Baseline.SQUARE_SHARE);
    powers = new float[SCALES][lanes];
    level = new float[lanes];
    steps =
        new SeparateSteps(
            tick -> decimator.take(analysis, slope.at(tick)),
            tick -> envelope.step(slope.at(tick)),
            envelope::measure,
            this::levels,
            this::wavelets,
            this::combine);
  }

  /** Takes in the analysis signal up to {@code sample}, and says whether that gave a new tick. */
  public boolean step(long sample) {
    boolean ready = decimator.ready(sample);
    if (ready) {
      steps.run(decimator.produced());
    }
    return ready;
  }

  private void levels(long tick) {
    Kernels.CHOSEN.leak(level, LEVEL_KEEP, slope.at(tick), 1);
    if (tick % AnalysisClock.TICKS_PER_HOP == 0) {
      Kernels.CHOSEN.square(slope.at(tick), powers[0]);
      slopeBaseline.update(powers[0]);
      Kernels.CHOSEN.square(level, powers[0]);
      levelBaseline.update(powers[0]);
    }
  }

  private void wavelets(long tick) {
    for (int scale = 0; scale < powers.length; scale++) {
      float[] taps = WAVELETS[scale];
      slope.filter(taps, tick - WAVELET_LAG - taps.length / 2 + 1, powers[scale]);
    }
  }

  private void combine(long tick) {
    for (int scale = 0; scale < powers.length; scale++) {
      float[] power = powers[scale];
      Kernels.CHOSEN.square(power, power);
      if (tick % AnalysisClock.TICKS_PER_HOP == 0) {
        waveletBaselines[scale].update(power);
      }
      waveletBaselines[scale].normalise(power, power);
    }
    Kernels.CHOSEN.max(powers[0], powers[1], powers[2], salience.at(tick - WAVELET_LAG));
  }

  /** The index of the newest tick. */
  public long newestTick() {
    return decimator.produced() - 1;
  }

  /** The strongest wavelet's power, in means of its background, by the tick at its centre. */
  public Rows salience() {
    return salience;
  }

  Rows slope() {
    return slope;
  }

  Envelope envelope() {
    return envelope;
  }

  float waveletBackground(int lane, int scale) {
    return waveletBaselines[scale].mean(lane);
  }

  /** Each lane's newest squared slope, in means of its background. */
  void slopePowers(float[] out) {
    Kernels.CHOSEN.square(slope.at(newestTick()), out);
    slopeBaseline.normalise(out, out);
  }

  float slopeBackground(int lane) {
    return slopeBaseline.mean(lane);
  }

  float levelBackground(int lane) {
    return levelBaseline.mean(lane);
  }

  /** One wavelet's response to one lane's slope; positive at an upward peak. */
  static float respond(int scale, float[] slope, int centre) {
    float[] taps = WAVELETS[scale];
    int first = centre - taps.length / 2 + 1;
    float sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * slope[first + i];
    }
    return sum;
  }
}
