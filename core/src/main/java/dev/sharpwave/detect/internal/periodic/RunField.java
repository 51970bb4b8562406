package dev.sharpwave.detect.internal.periodic;

import static dev.sharpwave.detect.internal.periodic.RunFinder.HALF;
import static dev.sharpwave.detect.internal.periodic.RunFinder.WIDTH;

import dev.sharpwave.dsp.internal.Quantiles;
import java.util.List;

/** The typical discharge of a run on every pair: where it lies, and how narrow it is. */
final class RunField {
  private static final int PHASES = 20;

  /** Each pair's power in it. */
  final float[] powers;

  /** From -1 if it is all on the left to 1 if it is all on the right. */
  float side;

  /** The share of the power that lies over the back half of the head. */
  float rearShare;

  /** The share of the power that lies next to the eyes. */
  float eyeShare;

  /** The share that no one electrode explains. */
  float fieldShare;

  /** The power of its slope over its own, which grows with the square of its frequency. */
  float narrowness;

  private final ScalpHistory history;
  private final float[] values = new float[RunFinder.MOST_PEAKS];

  RunField(ScalpHistory history) {
    this.history = history;
    powers = new float[history.pairs.size()];
  }

  void measure(RunFinder run) {
    List<ScalpHistory.Placed> pairs = history.pairs;
    float total = Float.MIN_NORMAL;
    float slopes = 0;
    int largest = 0;
    float leftPower = 0;
    float rightPower = 0;
    rearShare = 0;
    eyeShare = 0;
    for (int p = 0; p < powers.length; p++) {
      powers[p] = 0;
      float before = 0;
      for (int i = 0; i < WIDTH; i++) {
        // A median, so that an artifact on one discharge gives no field.
        for (int d = 0; d < run.count; d++) {
          values[d] = history.sharp[p][run.at[d] - HALF + i];
        }
        float value = Quantiles.median(values, run.count);
        powers[p] += value * value;
        slopes += i == 0 ? 0 : (value - before) * (value - before);
        before = value;
      }
      total += powers[p];
      leftPower += pairs.get(p).side() < 0 ? powers[p] : 0;
      rightPower += pairs.get(p).side() > 0 ? powers[p] : 0;
      eyeShare += pairs.get(p).isNearEyes() ? powers[p] : 0;
      rearShare += pairs.get(p).isBehind() ? powers[p] : 0;
      largest = powers[p] > powers[largest] ? p : largest;
    }
    eyeShare /= total;
    rearShare /= total;
    side = (rightPower - leftPower) / (rightPower + leftPower);
    narrowness = slopes / total;
    fieldShare = 1;
    List<String> suspects = pairs.get(largest).electrodes();
    for (int e = 0; e < suspects.size(); e++) {
      float others = 0;
      for (int p = 0; p < powers.length; p++) {
        others += pairs.get(p).electrodes().contains(suspects.get(e)) ? 0 : powers[p];
      }
      fieldShare = Math.min(fieldShare, others / total);
    }
  }

  /**
   * The power of the typical cycle midway between two discharges, over that at one. In a rhythm,
   * one wave runs into the next.
   */
  float duty(RunFinder run) {
    float midway = 0;
    float atDischarge = Float.MIN_NORMAL;
    for (int p = 0; p < powers.length; p++) {
      for (int step = -2; step <= 2; step++) {
        midway += powers[p] * typicalPower(run, p, PHASES / 2 + step);
        atDischarge += powers[p] * typicalPower(run, p, Math.floorMod(step, PHASES));
      }
    }
    return midway / atDischarge;
  }

  private float typicalPower(RunFinder run, int pair, int phase) {
    for (int d = 1; d < run.count; d++) {
      values[d - 1] =
          history.waves[pair][run.at[d - 1] + (run.at[d] - run.at[d - 1]) * phase / PHASES];
    }
    float value = Quantiles.median(values, run.count - 1);
    return value * value;
  }
}
