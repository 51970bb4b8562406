package dev.sharpwave.deep;

import dev.sharpwave.classify.Scalogram;
import java.util.Random;

/** Varies a training map, so that a network cannot know it again by its noise. */
final class Augmentation {
  private static final int MIDDLE = Scalogram.COLUMNS / 2;
  private static final int MOST_SHIFT_COLUMNS = 10;
  private static final double LOG_GAIN_DEVIATION = 0.25;
  private static final int LEAST_KEPT_COLUMNS = 15;

  /** Beyond this many columns from the middle, a map seldom holds its event. */
  private static final int EVENT_REACH_COLUMNS = 35;

  private Augmentation() {}

  /** Adds the map with another gain and tilt, shifted, and perhaps mirrored or with new flanks. */
  static void add(InputBatch inputs, float[][] map, float[][] another, Random random) {
    double logGain = LOG_GAIN_DEVIATION * random.nextGaussian();
    double logTilt = LOG_GAIN_DEVIATION * random.nextGaussian();
    int kept =
        random.nextBoolean() ? MIDDLE : LEAST_KEPT_COLUMNS + random.nextInt(LEAST_KEPT_COLUMNS);
    float[][] varied = new float[map.length][Scalogram.COLUMNS];
    for (int row = 0; row < map.length; row++) {
      float gain = (float) StrictMath.exp(logGain + logTilt * (2.0 * row / map.length - 1));
      for (int column = 0; column < Scalogram.COLUMNS; column++) {
        boolean own = Math.abs(column - MIDDLE) <= kept;
        varied[row][column] = gain * (own ? map[row][column] : another[row][flank(column)]);
      }
    }
    int shift = random.nextInt(2 * MOST_SHIFT_COLUMNS + 1) - MOST_SHIFT_COLUMNS;
    inputs.add(varied, shift, random.nextBoolean());
  }

  /** A column on the same side that lies clear of the event. */
  private static int flank(int column) {
    int outward = Integer.signum(column - MIDDLE) * (EVENT_REACH_COLUMNS - LEAST_KEPT_COLUMNS);
    return Math.max(0, Math.min(Scalogram.COLUMNS - 1, column + outward));
  }
}
