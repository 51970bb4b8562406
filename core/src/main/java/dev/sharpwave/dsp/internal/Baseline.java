package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * A robust running level of a power, for each lane.
 *
 * <p>The level moves by a share {@code (power - level) / (power + level)} of a small step. That is
 * a smooth running median: no event, however large, pulls harder than one step, and scaling the
 * signal scales the level alike.
 */
public final class Baseline {
  /** Where the level settles, as a share of the mean, for the envelope power of Gaussian noise. */
  public static final float ENVELOPE_SHARE = 0.61f;

  /** The same for the square of Gaussian noise. */
  public static final float SQUARE_SHARE = 0.375f;

  private static final float FLOOR = 1e-30f;

  private final LearningRates learning;
  private final float share;
  private final float[] levels;
  private final float[] steps;
  private final float[] weights;

  /** A baseline that reports in means of the noise, given which {@code share} applies. */
  public Baseline(LearningRates learning, float share) {
    this(learning, share, 1);
  }

  /** The baselines of several bands, whose lanes lie one band after another in each row. */
  public Baseline(LearningRates learning, float share, int bands) {
    this.learning = learning;
    this.share = share;
    levels = new float[bands * learning.steps.length];
    steps = bands == 1 ? learning.steps : new float[levels.length];
    weights = new float[bands == 1 ? 0 : learning.steps.length];
    Arrays.fill(levels, 1);
    Arrays.fill(weights, 1);
  }

  /** Learns from one row; call it once after each {@link LearningRates#advance}. */
  public void update(float[] power) {
    int lanes = learning.steps.length;
    if (learning.changed || learning.seedingCount > 0) {
      for (int first = 0; first < levels.length; first += lanes) {
        for (int lane = 0; lane < lanes && steps != learning.steps; lane++) {
          steps[first + lane] = learning.steps[lane] * weights[lane];
        }
        for (int i = 0; i < learning.seedingCount; i++) {
          levels[first + learning.seeding[i]] = power[first + learning.seeding[i]] + FLOOR;
        }
      }
    }
    Kernels.CHOSEN.moveLevels(levels, power, FLOOR, steps);
  }

  /** Sets how much a lane's next rows count, from 0 to 1. Only for a baseline of several bands. */
  public void weigh(int lane, float weight) {
    weights[lane] = weight;
    for (int i = lane; i < steps.length; i += weights.length) {
      steps[i] = learning.steps[lane] * weight;
    }
  }

  /** Divides a row by the mean power of the background; {@code out} may be {@code power}. */
  public void normalise(float[] power, float[] out) {
    Kernels.CHOSEN.divide(share, power, levels, out);
  }

  /** The mean power of one lane's background. */
  public float mean(int lane) {
    return levels[lane] / share;
  }
}
