package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SpikeWavelets;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * How sharp the signal is at each tick: its slope, and Mexican-hat wavelets of three widths, since
 * a broad spike has little power above 30 Hz. Rows go by the ticks of {@link SignalBank#ticks}.
 */
public final class Wavelets implements BankStage {
  /** Ticks by which the wavelets lag the slope. */
  public static final int LAG = 16;

  public static final int SCALES = 3;

  private static final float LEVEL_KEEP = 0.97f; // A high-pass at 1.5 Hz.

  private static final float[][] WAVELETS = {
    SpikeWavelets.onSlope(1.5, 6), SpikeWavelets.onSlope(3, 10), SpikeWavelets.onSlope(5.2, 16)
  };

  private final Rows slope;
  private final Rows slopePower;
  private final Rows salience;
  private final Baseline[] waveletBaselines = new Baseline[SCALES];
  private final Baseline slopeBaseline;
  private final Baseline levelBaseline;
  private final float[][] powers;
  private final float[] level;
  private final float[] keep;
  private final float[] zeros;

  Wavelets(SignalBank bank) {
    slope = bank.ticks().keep(2 * LAG);
    slopePower = new Rows(SignalBank.ROUND_TICKS, bank.width());
    salience = new Rows(SignalBank.ROUND_TICKS, bank.width());
    Arrays.setAll(waveletBaselines, scale -> bank.baseline(Baseline.SQUARE_SHARE));
    slopeBaseline = bank.baseline(Baseline.SQUARE_SHARE);
    levelBaseline = bank.baseline(Baseline.SQUARE_SHARE);
    powers = new float[SCALES][bank.width()];
    level = slope.rowOf(0);
    keep = slope.rowOf(LEVEL_KEEP);
    zeros = slope.rowOf(0);
  }

  @Override
  public void advance(long firstTick, long endTick) {
    Kernels kernels = slope.kernels();
    for (long tick = slopePower.end(); tick < slope.end(); tick++) {
      long present = tick + BankDesign.TICK_LAG;
      float[] row = slope.at(tick);
      slopeBaseline.follow(present, row, zeros, slopePower.next());
      kernels.addProduct(row, keep, level, level);
      if (present % AnalysisClock.TICKS_PER_HOP == 0) {
        levelBaseline.follow(present, level, zeros, powers[0]);
      }
      int centre = slope.index(tick - LAG);
      for (int scale = 0; scale < SCALES; scale++) {
        kernels.oddFir(WAVELETS[scale], slope.ring(), centre, centre + 1, 1, powers[scale]);
        waveletBaselines[scale].follow(present, powers[scale], zeros, powers[scale]);
      }
      if (tick >= LAG) {
        kernels.largest(powers, 0, SCALES, salience.next());
      }
    }
  }

  /** The strongest wavelet's power, in means of its background, by the tick at its centre. */
  public Rows salience() {
    return salience;
  }

  /** The squared slope, in means of its background. */
  public Rows slopePower() {
    return slopePower;
  }

  public float waveletBackground(int lane, int scale) {
    return waveletBaselines[scale].mean(lane);
  }

  public float slopeBackground(int lane) {
    return slopeBaseline.mean(lane);
  }

  public float levelBackground(int lane) {
    return levelBaseline.mean(lane);
  }

  /** One wavelet's response to one lane's slope; positive at an upward peak. */
  public static float respond(int scale, float[] slope, int centre) {
    float[] taps = WAVELETS[scale];
    float sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * (slope[centre - i] - slope[centre + 1 + i]);
    }
    return sum;
  }
}
