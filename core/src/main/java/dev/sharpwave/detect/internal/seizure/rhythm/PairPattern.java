package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.detect.internal.second.PairMeasures.BANDS;
import static dev.sharpwave.detect.internal.second.PairMeasures.BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.COUNT;
import static dev.sharpwave.detect.internal.second.PairMeasures.FAST_BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.LEVEL;
import static dev.sharpwave.detect.internal.second.PairMeasures.LIKENESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.PEAK_OCTAVES;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIODICITY;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIOD_OCTAVES;
import static dev.sharpwave.detect.internal.second.PairMeasures.SKEW;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_LEVEL;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_SKEW;

import dev.sharpwave.feature.internal.FeatureVector;

/**
 * What one pair has looked like for a while, whatever came before. Only its rises are over a floor,
 * which takes a quarter of an hour to follow them.
 */
final class PairPattern {
  private static final int SMOOTHED_SECONDS = 8;
  private static final int UNREST_SECONDS = 16;
  private static final int FLOOR_FALL_SECONDS = 30;
  private static final int FLOOR_RISE_SECONDS = 900;
  private static final int GROUPS = PairFeatures.GROUPS.length - 1;

  /** The levels whose course is followed, and the most that one step of them counts for. */
  private static final int[] FOLLOWED = {LEVEL, SLOPE_LEVEL};

  private static final float MOST_STEP = 3;

  final float[] smooth = new float[COUNT];

  private final float[] unrest = new float[FOLLOWED.length];
  private final float[] floor = new float[GROUPS];
  private int seconds;

  void add(float[] now, float[] before, boolean learn) {
    seconds = Math.min(UNREST_SECONDS, seconds + 1);
    float step = 1f / Math.min(seconds, SMOOTHED_SECONDS);
    for (int i = 0; i < COUNT; i++) {
      smooth[i] += step * (now[i] - smooth[i]);
    }
    for (int i = 0; i < FOLLOWED.length; i++) {
      float change = Math.min(MOST_STEP, Math.abs(now[FOLLOWED[i]] - before[FOLLOWED[i]]));

      unrest[i] += (change - unrest[i]) / seconds;
    }
    for (int group = 0; group < GROUPS; group++) {
      float rise = level(group) - floor[group];
      floor[group] +=
          seconds <= SMOOTHED_SECONDS
              ? rise
              : rise < 0 ? rise / FLOOR_FALL_SECONDS : learn ? rise / FLOOR_RISE_SECONDS : 0;
    }
  }

  private float level(int group) {
    return PairHistory.mean(smooth, PairFeatures.GROUPS[group], PairFeatures.GROUPS[group + 1]);
  }

  /** How like a seizure it is, roughly: a steady, even rhythm that stands out on the head. */
  float strength(float overHead) {
    return 4 * (smooth[LIKENESS] + smooth[PERIODICITY])
        - smooth[BURSTINESS]
        - smooth[KURTOSIS]
        + overHead / 2
        + highestOverFloor() / 2;
  }

  private float highestOverFloor() {
    float highest = 0;
    for (int group = 1; group < GROUPS - 1; group++) {
      highest = Math.max(highest, level(group) - floor[group]);
    }
    return highest;
  }

  void put(FeatureVector out) {
    float whole = PairHistory.mean(smooth, 0, BANDS);
    float leastOverFloor = Float.MAX_VALUE;
    for (int group = 0; group < GROUPS; group++) {
      out.put("share", group, level(group) - whole);

      leastOverFloor = Math.min(leastOverFloor, level(group) - floor[group]);
    }
    out.put("sigma_over_floor", level(GROUPS - 2) - floor[GROUPS - 2]);
    out.put("beta_over_floor", level(GROUPS - 1) - floor[GROUPS - 1]);
    out.put("highest_over_floor", highestOverFloor());
    out.put("tilt_over_floor", highestOverFloor() - leastOverFloor);

    out.put("periodicity", smooth[PERIODICITY]);
    out.put("likeness", smooth[LIKENESS]);
    out.put("wave_kurtosis", smooth[KURTOSIS]);
    out.put("slope_kurtosis", smooth[SLOPE_KURTOSIS]);
    out.put("period_octaves", smooth[PERIOD_OCTAVES]);
    out.put("peak_octaves", smooth[PEAK_OCTAVES]);

    out.put("skew", Math.abs(smooth[SKEW]));
    out.put("slope_skew", Math.abs(smooth[SLOPE_SKEW]));
    out.put("burstiness", smooth[BURSTINESS]);
    out.put("fast_burstiness", smooth[FAST_BURSTINESS]);
    for (int i = 0; i < FOLLOWED.length; i++) {
      out.put("unrest", i, unrest[i]);
    }
  }
}
