package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.detect.internal.second.PairMeasures.BANDS;
import static dev.sharpwave.detect.internal.second.PairMeasures.NEW_PARTS;
import static dev.sharpwave.detect.internal.seizure.rhythm.PairHistory.FINE_LEVELS;
import static dev.sharpwave.detect.internal.seizure.rhythm.PairHistory.mean;

import dev.sharpwave.feature.internal.FeatureVector;
import java.util.Arrays;
import java.util.List;

/**
 * Tells a change of gain from a seizure. Gain changes in one instant, by the same factor on every
 * channel and in every band, and then stays.
 */
final class GainSteps {
  /** Levels are compared over 3 s on each side of a step, and over 0.7 s for its abruptness. */
  private static final int SIDE = 3 * NEW_PARTS;

  private static final int EDGE = 4;

  /** By then the background has followed a step. */
  private static final int REMEMBERED_SECONDS = 28;

  /** The first band of the slow, the middle and the fast third of the spectrum, and the end. */
  private static final int[] THIRDS = {0, 5, 10, BANDS};

  /** Stands for the misfit while there has been no step. */
  private static final float NO_FIT = 12;

  private final float[] levels = new float[FINE_LEVELS];
  private final float[] sums = new float[FINE_LEVELS + 1];
  private int ageSeconds = REMEMBERED_SECONDS;
  private float gain;
  private float misfit = NO_FIT;

  /** Looks at the last seconds of all the pairs that can be searched. */
  void advance(List<WatchedPair> pairs) {
    if (++ageSeconds > REMEMBERED_SECONDS) {
      ageSeconds = REMEMBERED_SECONDS;
      gain = 0;
      misfit = NO_FIT;
    }
    average(pairs, FINE_LEVELS - 3 * SIDE);
    // A step is judged once, when a whole window lies after it.
    int step = sharpest(FINE_LEVELS - SIDE - NEW_PARTS, 1, NEW_PARTS, 2);
    if (Math.abs(step - (FINE_LEVELS - SIDE)) <= NEW_PARTS / 2) {
      judgeRise(pairs, step);
    }
    followFall(pairs);
  }

  private void judgeRise(List<WatchedPair> pairs, int step) {
    float before = level(step - SIDE, step);
    float size = level(step, FINE_LEVELS) - before;
    if (size < 1) {
      return;
    }
    float unlike = 0;
    float slow = 0;
    float middle = 0;
    for (int i = 0; i < pairs.size(); i++) {
      PairHistory pair = pairs.get(i).history;
      unlike += Math.abs(stepOf(pair, step, FINE_LEVELS) - size) / pairs.size();
      for (int age = 4; age < 8; age++) {
        slow +=
            PairFeatures.rise(pair.ago(0), pair.ago(age), THIRDS[0], THIRDS[1]) / 4 / pairs.size();
        middle +=
            PairFeatures.rise(pair.ago(0), pair.ago(age), THIRDS[1], THIRDS[2]) / 4 / pairs.size();
      }
    }
    float gradual = Math.abs(change(step, EDGE) - size);
    float unsteady = Math.abs(level(FINE_LEVELS - NEW_PARTS, FINE_LEVELS) - before - size);
    float newMisfit =
        gradual + unsteady + 2 * unlike + Math.abs(slow - size) / 2 + Math.abs(middle - size);
    if (gain == 0 || size - newMisfit > gain - misfit) {
      gain = size;
      misfit = newMisfit;
      ageSeconds = 0;
    }
  }

  /**
   * When every band has fallen below its whole range, the backgrounds follow at once. Else a
   * seizure soon after would be measured against a loudness that is gone.
   */
  private static void followFall(List<WatchedPair> pairs) {
    float leastFall = Float.NEGATIVE_INFINITY;
    for (int third = 0; third < THIRDS.length - 1; third++) {
      float belowRange = 0;
      float fall = 0;
      for (int i = 0; i < pairs.size(); i++) {
        PairHistory pair = pairs.get(i).history;
        belowRange +=
            PairFeatures.rise(pair.recent, pair.background.low, THIRDS[third], THIRDS[third + 1])
                / pairs.size();
        fall += pair.rise(THIRDS[third], THIRDS[third + 1]) / pairs.size();
      }
      if (belowRange > -1) {
        return;
      }
      leastFall = Math.max(leastFall, fall);
    }
    for (int i = 0; i < pairs.size(); i++) {
      pairs.get(i).history.background.shift(leastFall);
    }
  }

  /** Puts the step on all channels, and the sharpest one of the two leading pairs. */
  void put(List<WatchedPair> leaders, FeatureVector out) {

    average(leaders, 0);
    int step = sharpest(SIDE, 1, SIDE, EDGE);
    int end = Math.min(FINE_LEVELS, step + SIDE);
    float before = level(step - SIDE, step);
    float after = level(step, end);
    out.put("gain_step", gain);
    out.put("gain_misfit", misfit);
    out.put("gain_fit", gain - misfit);
    out.put("step", after - before);
    out.put("step_age", (float) (FINE_LEVELS - step) / NEW_PARTS);
    out.put("step_abruptness", change(step, EDGE - 1) / (Math.abs(after - before) + 0.3f));
    out.put("rise_since_step", level(FINE_LEVELS - SIDE, FINE_LEVELS) - after);
    out.put("unrest_since_step", unrest(step, FINE_LEVELS, after) - unrest(0, step, before));
    out.put("step_down", change(sharpest(SIDE, -1, SIDE, EDGE), SIDE));
    float likelyGain = gain * Math.max(0, Math.min(1, 2 - misfit / 2));
    for (int group = 1; group < 4; group++) {
      int from = PairFeatures.GROUPS[group];
      int to = PairFeatures.GROUPS[group + 1];
      float rise = WatchedPair.rise(leaders, from, to);
      out.put("rise_past_gain", group, rise - likelyGain);
      out.put("rise_past_step", group, rise - (after - before));
    }
  }

  private void average(List<WatchedPair> pairs, int from) {
    Arrays.fill(levels, 0);
    for (int p = 0; p < pairs.size(); p++) {
      float[] fine = pairs.get(p).history.fineLevels;
      for (int i = from; i < FINE_LEVELS; i++) {
        levels[i] += fine[i];
      }
    }
    for (int i = 0; i < FINE_LEVELS; i++) {
      levels[i] /= pairs.size();
      sums[i + 1] = sums[i] + levels[i];
    }
  }

  /** Where the level changes most in one direction, over a wide and a narrow reach together. */
  private int sharpest(int from, int direction, int wide, int narrow) {
    int best = from;
    float most = Float.NEGATIVE_INFINITY;
    for (int step = from; step <= FINE_LEVELS - NEW_PARTS; step++) {
      float change = direction * (change(step, wide) + change(step, narrow));
      if (change > most) {
        most = change;
        best = step;
      }
    }
    return best;
  }

  private float change(int step, int reach) {
    return level(step, Math.min(FINE_LEVELS, step + reach)) - level(step - reach, step);
  }

  private float level(int from, int to) {
    return (sums[to] - sums[from]) / (to - from);
  }

  private float unrest(int from, int to, float around) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.abs(levels[i] - around);
    }
    return sum / (to - from);
  }

  private static float stepOf(PairHistory pair, int step, int end) {
    return mean(pair.fineLevels, step, end) - mean(pair.fineLevels, step - SIDE, step);
  }
}
