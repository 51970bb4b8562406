package dev.sharpwave.detect.internal.periodic;

import static dev.sharpwave.detect.internal.periodic.ScalpHistory.LENGTH;
import static dev.sharpwave.detect.internal.periodic.ScalpHistory.RATE_HZ;

import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.dsp.internal.Stretches;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Looks on one side of the head for like discharges that follow each other up to the present. */
final class RunFinder {
  static final int FEWEST_DISCHARGES = 6;

  /** A discharge is compared over so many samples either way: 0.16 s. */
  static final int HALF = 12;

  static final int WIDTH = 2 * HALF + 1;

  /** Nearer peaks are phases of one discharge. It allows up to 3.5 a second. */
  private static final int APART = 19;

  static final int MOST_PEAKS = LENGTH / APART + 1;
  private static final int MOST_SHIFT = 8;
  private static final int LONGEST_INTERVAL = 4 * RATE_HZ;

  private static final float LEAST_POWER_SHARE = 0.2f;
  private static final float LEAST_CONTRAST = 3;
  private static final float LEAST_LIKENESS = 0.55f;

  /** A peak that correlates less has no part in the mean shape. */
  private static final float UNLIKE = 0.3f;

  /** The power is summed over the last five samples, and so lags by this. */
  private static final int LAG = 2;

  /** The samples at which the run's discharges lie, oldest first. */
  final int[] at = new int[MOST_PEAKS];

  int count;

  /** The mean correlation of a discharge with the mean of the others. */
  float likeness;

  /** The discharges' power over that between them. */
  float contrast;

  /** The share of the intervals that differ from the one before by under a half. */
  float regularShare;

  /** The share of the side's prominent peaks that are discharges of the run. */
  float explained;

  private final ScalpHistory history;
  private final int[] pairs;
  private final float[] power = new float[LENGTH];
  private final float[] spare = new float[LENGTH];
  private final int[] peaks = new int[MOST_PEAKS];
  private final float[] likenesses = new float[MOST_PEAKS];
  private final float[][] shape;
  private int peakCount;

  RunFinder(ScalpHistory history, int side) {
    this.history = history;
    pairs =
        IntStream.range(0, history.pairs.size())
            .filter(p -> history.pairs.get(p).side() == side)
            .toArray();
    shape = new float[pairs.length][WIDTH];
  }

  /** Follows the history by a second. */
  void advance() {
    System.arraycopy(power, RATE_HZ, power, 0, LENGTH - RATE_HZ);
    Arrays.fill(power, LENGTH - RATE_HZ, LENGTH, 0);
    for (int pair : pairs) {
      float[] x = history.sharp[pair];
      for (int i = LENGTH - RATE_HZ; i < LENGTH; i++) {
        power[i] +=
            x[i] * x[i]
                + x[i - 1] * x[i - 1]
                + x[i - 2] * x[i - 2]
                + x[i - 3] * x[i - 3]
                + x[i - 4] * x[i - 4];
      }
    }
  }

  /** Whether the last seconds hold a run, which the fields then describe. */
  boolean find(int seconds) {
    int from = Math.max(LENGTH - seconds * RATE_HZ, HALF + MOST_SHIFT + 2);
    float least = findPeaks(from);
    if (peakCount < FEWEST_DISCHARGES) {
      return false;
    }
    int sound = 0;
    for (int i = from; i < LENGTH; i += 3) {
      spare[sound] = power[i];
      sound += power[i] > 0 ? 1 : 0;
    }
    float between = Quantiles.select(spare, sound, sound / 3);
    contrast = least / between;
    if (!(contrast > LEAST_CONTRAST)) {
      return false;
    }
    match(least);
    chain();
    return count >= FEWEST_DISCHARGES;
  }

  /** Keeps the prominent peaks, and returns the power of the sixth largest. */
  private float findPeaks(int from) {
    int found = 0;
    for (int i = from; i < LENGTH - HALF - MOST_SHIFT; i++) {
      if (power[i] > power[i - 1]
          && power[i] >= power[i + 1]
          && power[i] >= Stretches.largest(power, i - APART, i + APART)) {
        spare[found] = power[i];
        peaks[found++] = i;
        i += APART;
      }
    }
    peakCount = 0;
    float sixth =
        found < FEWEST_DISCHARGES
            ? Float.MAX_VALUE
            : Quantiles.select(spare, found, found - FEWEST_DISCHARGES);
    for (int i = 0; i < found; i++) {
      if (power[peaks[i]] >= LEAST_POWER_SHARE * sixth) {
        peaks[peakCount++] = peaks[i];
      }
    }
    return sixth;
  }

  /**
   * Aligns the peaks on their mean shape, in which each counts alike, and says how like it each is.
   */
  private void match(float modelPower) {

    for (int i = 0; i < peakCount; i++) {
      at[i] = peaks[i] - LAG;
      likenesses[i] = power[peaks[i]] >= modelPower ? 1 : 0;
    }
    for (int round = 0; round < 2; round++) {
      for (float[] row : shape) {
        Arrays.fill(row, 0);
      }

      for (int i = 0; i < peakCount; i++) {
        spare[i] = likenesses[i] > 0 ? 1 : 0;
        addToShape(at[i], spare[i]);
      }
      for (int i = 0; i < peakCount; i++) {
        addToShape(at[i], -spare[i]);
        align(i);
        addToShape(at[i], spare[i]);
      }
    }
  }

  private void addToShape(int centre, float weight) {
    if (weight != 0) {
      float scale = weight / (float) Math.sqrt(energy(centre));
      for (int p = 0; p < pairs.length; p++) {
        float[] x = history.sharp[pairs[p]];
        for (int i = 0; i < WIDTH; i++) {
          shape[p][i] += scale * x[centre - HALF + i];
        }
      }
    }
  }

  private void align(int peak) {
    float best = Float.NEGATIVE_INFINITY;
    int centre = peaks[peak] - LAG;
    for (int to = centre - MOST_SHIFT; to <= centre + MOST_SHIFT; to++) {
      float shared = 0;
      for (int p = 0; p < pairs.length; p++) {
        shared += Stretches.dot(shape[p], 0, history.sharp[pairs[p]], to - HALF, WIDTH);
      }
      at[peak] = shared > best ? to : at[peak];
      best = Math.max(best, shared);
    }
    float own = 0;
    for (float[] row : shape) {
      own += Stretches.dot(row, 0, row, 0, WIDTH);
    }
    float correlation = best / (float) Math.sqrt(own * energy(at[peak]));
    likenesses[peak] = correlation > UNLIKE ? correlation : 0;
  }

  private float energy(int centre) {
    float sum = Float.MIN_NORMAL;
    for (int pair : pairs) {
      sum +=
          Stretches.dot(
              history.sharp[pair], centre - HALF, history.sharp[pair], centre - HALF, WIDTH);
    }
    return sum;
  }

  /**
   * Keeps the like peaks that follow each other up to the present, and measures their intervals.
   */
  private void chain() {
    count = 0;
    likeness = 0;
    int firstPeak = 0;
    for (int i = 0; i < peakCount; i++) {
      if (likenesses[i] >= LEAST_LIKENESS) {
        if (count == 0 || at[i] - at[count - 1] > LONGEST_INTERVAL) {
          count = 0;
          likeness = 0;
          firstPeak = i;
        }
        at[count++] = at[i];
        likeness += likenesses[i];
      }
    }
    if (count < FEWEST_DISCHARGES || LENGTH - at[count - 1] > LONGEST_INTERVAL) {
      count = 0;
      return;
    }
    likeness /= count;
    explained = (float) count / (peakCount - firstPeak);
    int regular = 0;
    for (int i = 2; i < count; i++) {
      float one = at[i] - at[i - 1];
      float other = at[i - 1] - at[i - 2];
      regular += Math.abs(one - other) < Math.min(one, other) / 2 ? 1 : 0;
    }
    regularShare = (float) regular / (count - 2);
  }

  /**
   * Discharges a second. The mean of the middle intervals, which a missed discharge does not move.
   */
  float hz() {
    for (int i = 1; i < count; i++) {
      spare[i - 1] = at[i] - at[i - 1];
    }
    Arrays.sort(spare, 0, count - 1);
    return RATE_HZ / Stretches.mean(spare, (count - 1) / 4, count - 2 - (count - 1) / 4);
  }

  /**
   * The median, over the intervals, of the most power in the middle of one over that of its
   * discharges.
   */
  float unrest() {
    for (int i = 1; i < count; i++) {
      int third = (at[i] - at[i - 1]) / 3;
      spare[i - 1] =
          Stretches.largest(power, at[i - 1] + LAG + third, at[i] + LAG - third)
              / (float) Math.sqrt(topAt(i) * topAt(i - 1));
    }
    return Quantiles.median(spare, count - 1);
  }

  private double topAt(int discharge) {
    return Stretches.largest(power, at[discharge] - LAG, at[discharge] + 3 * LAG);
  }
}
