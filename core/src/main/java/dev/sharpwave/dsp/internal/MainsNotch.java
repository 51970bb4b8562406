package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * Removes a mains frequency and all its harmonics by subtracting a running average of past periods:
 * a comb of notches about 2 Hz wide for the cost of one.
 *
 * <p>A linear notch rings for a second after a large spike, and the ringing looks like an HFO. So
 * what one sample can add to the average is clipped, and an automatic notch acts only on lanes
 * where it finds hum.
 */
public final class MainsNotch {
  private static final float STEP = 0.125f;
  private static final float CLIP_LEVELS = 3;
  private static final int PERIODS_PER_REVIEW = 8;
  private static final float REVIEW_STEP = 0.1f;

  /** The share of the noise power that reaches the average when there is no hum. */
  private static final float NOISE_SHARE = STEP / (2 - STEP);

  private static final float ON_ABOVE = 2.6f * NOISE_SHARE;
  private static final float OFF_BELOW = 1.7f * NOISE_SHARE;

  private final boolean automatic;
  private final float[][] hum;
  private final float[][] residual;
  private final float[] active;
  private final float[] limit;
  private final float[] lowShare;
  private final float[] highShare;
  private final Moments ofHum;
  private final Moments ofResidual;
  private final SeparateSteps review = new SeparateSteps(this::review);
  private int position;
  private long periods;
  private float step = 1;

  /** A notch for a mains period of a whole number of samples. */
  public MainsNotch(int periodSamples, boolean automatic, int lanes) {
    this.automatic = automatic;
    hum = new float[periodSamples][lanes];
    residual = new float[periodSamples][lanes];
    active = filled(lanes, 1);
    limit = filled(lanes, Float.MAX_VALUE);
    lowShare = new float[lanes];
    highShare = new float[lanes];
    ofHum = new Moments(lanes);
    ofResidual = new Moments(lanes);
  }

  /** Filters the next row in place. */
  public void step(float[] row) {
    Kernels.CHOSEN.subtractHum(row, hum[position], active, residual[position], limit, step);
    if (++position == hum.length) {
      position = 0;
      periods++;
      step = Math.max(STEP, 1f / (periods + 1));
      if (periods % PERIODS_PER_REVIEW == 0) {
        review.run(periods);
      }
    }
  }

  private void review(long periods) {
    ofHum.measure(hum);
    ofResidual.measure(residual);
    float weight = Math.max(REVIEW_STEP, (float) PERIODS_PER_REVIEW / periods);
    for (int lane = 0; lane < limit.length; lane++) {
      float level = CLIP_LEVELS * (float) Math.sqrt(ofResidual.squares[lane] / hum.length);
      limit[lane] =
          limit[lane] == Float.MAX_VALUE
              ? level
              : limit[lane] + 0.25f * (Math.min(level, 3 * limit[lane]) - limit[lane]);
      // The fundamental shows in the variance; weak harmonics only once slow waves are differenced.
      float low = ofHum.variance(lane, hum.length) / (ofResidual.squares[lane] + Float.MIN_NORMAL);
      float high = ofHum.roughness[lane] / (ofResidual.roughness[lane] + Float.MIN_NORMAL);
      lowShare[lane] += weight * (Math.min(low, 0.6f) - lowShare[lane]);
      highShare[lane] += weight * (Math.min(high, 0.6f) - highShare[lane]);
      if (automatic) {
        float share = Math.max(lowShare[lane], highShare[lane]);
        active[lane] = share > (active[lane] > 0 ? OFF_BELOW : ON_ABOVE) ? 1 : 0;
      }
    }
  }

  /** Learns one lane's hum anew, after a break in which its phase and size may have changed. */
  public void restart(int lane) {
    active[lane] = 1;
    limit[lane] = Float.MAX_VALUE;
    for (float[] row : hum) {
      row[lane] = 0;
    }
  }

  private static float[] filled(int lanes, float value) {
    float[] row = new float[lanes];
    Arrays.fill(row, value);
    return row;
  }

  /** Sums over one period, for each lane. */
  private static final class Moments {
    final float[] sums;
    final float[] squares;
    final float[] roughness;

    Moments(int lanes) {
      sums = new float[lanes];
      squares = new float[lanes];
      roughness = new float[lanes];
    }

    void measure(float[][] period) {
      Arrays.fill(sums, 0);
      Arrays.fill(squares, 0);
      Arrays.fill(roughness, 0);
      for (int j = 0; j < period.length; j++) {
        add(period[j], period[Math.max(0, j - 1)], sums, squares, roughness);
      }
    }

    float variance(int lane, int count) {
      return squares[lane] - sums[lane] * sums[lane] / count;
    }

    private static void add(
        float[] row, float[] before, float[] sums, float[] squares, float[] roughness) {
      for (int i = 0; i < row.length; i++) {
        float value = row[i];
        float change = value - before[i];
        sums[i] += value;
        squares[i] += value * value;
        roughness[i] += change * change;
      }
    }
  }
}
