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

  private static final float MOST_SCALE = 1e30f;

  private final LearningRates learning;
  private final Kernels kernels;
  private final float share;

  /** One over the background's mean power, since multiplying is cheaper than dividing. */
  private final float[] scale;

  /** This round's pulls, or for a lane's first lessons the sum of its powers. */
  private final float[] pulls;

  /** A baseline that reports in means of the noise, given which {@code share} applies. */
  public Baseline(LearningRates learning, float share) {
    this.learning = learning;
    this.share = share;
    scale = new float[learning.steps.length];
    pulls = new float[scale.length];
    kernels = Kernels.forRows(scale.length);
    Arrays.fill(scale, 1);
  }

  /**
   * Writes the power of a complex row, in means of the background. If the clock's tick begins a
   * hop, it also takes that hop's lesson.
   */
  public void follow(long tick, float[] re, float[] im, float[] power) {
    if (tick % LearningRates.TICKS_PER_HOP == 0) {
      long hop = tick / LearningRates.TICKS_PER_HOP;
      learn(hop, learning.weights(hop), re, im, power);
    } else {
      kernels.power(re, im, scale, power);
    }
  }

  /** The same at a hop, with weights that must be 0 where those of the learning rates are. */
  public void learn(long hop, float[] weights, float[] re, float[] im, float[] power) {
    kernels.powerAndPull(re, im, scale, power, share, weights, pulls);
    if (learning.anyFirstLessons) {
      boolean[] first = learning.first(hop);
      for (int lane = 0; lane < first.length; lane++) {
        pulls[lane] += first[lane] ? power[lane] : 0;
      }
    }
  }

  void move() {
    for (int lane = 0; learning.anyFirstLessons && lane < scale.length; lane++) {
      if (learning.firstLessons[lane] > 0) {
        float seeded = scale[lane] * (learning.firstLessons[lane] / Math.abs(pulls[lane]));
        scale[lane] = Math.max(1 / MOST_SCALE, Math.min(MOST_SCALE, seeded));
      }
      pulls[lane] = learning.steps[lane] == 0 ? 0 : pulls[lane];
    }
    kernels.rescale(scale, learning.steps, pulls);
  }

  /** The mean power of one lane's background. */
  public float mean(int lane) {
    return 1 / scale[lane];
  }
}
