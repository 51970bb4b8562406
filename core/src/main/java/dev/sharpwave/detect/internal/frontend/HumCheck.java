package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.dsp.internal.HumFit;
import java.util.Arrays;

/**
 * Finds the lanes that mains hum swamps, by the power of the hum over that of all else in the lane,
 * which is taken for its EEG. It sees the signal before the notch, whatever that is set to.
 */
final class HumCheck {
  /**
   * Hum of this many times the EEG's power swamps it. The notch copes with less, if it is steady.
   */
  private static final float STEADY_RATIO = 120;

  /** Less will do if the hum has just risen {@link #RISE}-fold: the electrode has come loose. */
  private static final float SUDDEN_RATIO = 25;

  private static final float RISE = 8;

  /** To recover, hum must fall to this share of the power that would flag it. */
  private static final float RECOVERY_SHARE = 0.25f;

  /** Harmonics are fitted only where the fundamental is at least this share of the signal. */
  private static final float GATE_SHARE = 0.3f;

  /** In stretches: how many are remembered, are needed at first, and must agree on a change. */
  private static final int REMEMBERED = 16;

  private static final int FEWEST = 6;
  private static final int AGREEING = 2;

  /** While a lane is swamped, its EEG's level rises this slowly, so that no artifact frees it. */
  private static final float EEG_GROWTH = 1.03f;

  private final HumFit at50;
  private final HumFit at60;
  private final float[] means;
  private final float[] squares;
  private final Lane[] lanes;

  HumCheck(double rateHz, int[] pickedFrames, int laneCount) {
    at50 = new HumFit(50, rateHz, pickedFrames, laneCount);
    at60 = new HumFit(60, rateHz, pickedFrames, laneCount);
    means = new float[laneCount];
    squares = new float[laneCount];
    lanes = new Lane[laneCount];
    Arrays.setAll(lanes, lane -> new Lane());
  }

  boolean swamped(int lane) {
    return lanes[lane].swamped;
  }

  float power(int lane) {
    return lanes[lane].hum;
  }

  /** Takes in the frames picked from one stretch, and overwrites them. */
  void judge(float[][] picks) {
    centre(picks);
    at50.fitFundamental(picks);
    at60.fitFundamental(picks);
    for (int lane = 0; lane < lanes.length; lane++) {
      if (squares[lane] > 0 && squares[lane] < Float.POSITIVE_INFINITY) {
        judge(picks, lane);
      } else {
        lanes[lane].seeNothing();
      }
    }
  }

  private void judge(float[][] picks, int lane) {
    HumFit fit = at50.fundamentalEnergy(lane) > at60.fundamentalEnergy(lane) ? at50 : at60;
    float hum = fit.fundamentalEnergy(lane);
    float level = means[lane];
    int terms = 2;
    if (hum > GATE_SHARE * squares[lane]) {
      hum = fit.energy(picks, lane);
      level += fit.level(picks, lane);
      terms = fit.terms();
    }
    float rest = Math.max(0, squares[lane] - hum) / (picks.length - 1 - terms);
    lanes[lane].see(hum / picks.length, rest, level);
  }

  private void centre(float[][] picks) {
    // Summing differences from one frame keeps a large offset from costing precision.
    float[] origin = picks[0];
    Arrays.fill(means, 0);
    Arrays.fill(squares, 0);
    for (float[] row : picks) {
      addDifference(row, origin, means);
    }
    for (int lane = 0; lane < means.length; lane++) {
      means[lane] = origin[lane] + means[lane] / picks.length;
    }
    for (float[] row : picks) {
      subtractAndSquare(row, means, squares);
    }
  }

  private static void addDifference(float[] row, float[] origin, float[] sums) {
    for (int i = 0; i < row.length; i++) {
      sums[i] += row[i] - origin[i];
    }
  }

  private static void subtractAndSquare(float[] row, float[] means, float[] squares) {
    for (int i = 0; i < row.length; i++) {
      float centred = row[i] - means[i];
      row[i] = centred;
      squares[i] += centred * centred;
    }
  }

  /** One lane's recent powers, and the verdict on them. */
  private static final class Lane {
    boolean swamped;
    float hum;

    private final float[] hums = new float[REMEMBERED];
    private final float[] eegs = new float[REMEMBERED];
    private int seen;
    private int slot;
    private int dissenting;
    private float lastMean = Float.NaN;
    private float swampedEeg;
    private float swampingHum;

    void see(float humPower, float restPower, float mean) {
      // Waves too slow for one stretch show as a change in its mean.
      float drift = Float.isNaN(lastMean) ? 0 : mean - lastMean;
      lastMean = mean;
      hum = humPower;
      hums[slot] = humPower;
      eegs[slot] = restPower + drift * drift / 2;
      slot = (slot + 1) % REMEMBERED;
      seen = Math.min(REMEMBERED, seen + 1);
      count(swamped ? hasRecovered() : humPower > SUDDEN_RATIO * restPower && isSwamping());
    }

    void seeNothing() {
      hum = 0;
      lastMean = Float.NaN;
      count(swamped);
    }

    private void count(boolean dissents) {
      dissenting = dissents ? dissenting + 1 : 0;
      if (dissenting == AGREEING) {
        dissenting = 0;
        swamped = !swamped;
        swampedEeg = eeg();
        swampingHum = hum;
      }
    }

    private boolean isSwamping() {
      if (seen < FEWEST) {
        return false;
      }
      float least = hum;
      for (int i = 0; i < seen; i++) {
        least = Math.min(least, hums[i]);
      }
      return hum > (hum > RISE * least ? SUDDEN_RATIO : STEADY_RATIO) * eeg();
    }

    private boolean hasRecovered() {
      swampedEeg = Math.min(eeg(), EEG_GROWTH * swampedEeg + Float.MIN_NORMAL);
      // A lane may go back to a steady hum of its own, well above what a sudden one may be.
      boolean fallen = hum < RECOVERY_SHARE * swampingHum && hum < STEADY_RATIO * swampedEeg;
      return fallen || hum < RECOVERY_SHARE * SUDDEN_RATIO * swampedEeg;
    }

    /** The EEG's mean power, less the two stretches in which the hum may have come with a jolt. */
    private float eeg() {
      float largest = 0;
      float second = 0;
      float sum = 0;
      for (int i = 0; i < seen; i++) {
        sum += Math.min(second, eegs[i]);
        second = Math.max(second, Math.min(largest, eegs[i]));
        largest = Math.max(largest, eegs[i]);
      }
      return sum / (seen - 2);
    }
  }
}
