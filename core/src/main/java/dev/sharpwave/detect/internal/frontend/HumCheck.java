package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.dsp.internal.HumFit;
import dev.sharpwave.kernel.internal.Kernels;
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

  private final SignalChecks.Design design;
  private final Kernels kernels;

  /** The picked frames, and then any row as often as the kernels need. */
  private final float[][] rows;

  private final float[] ofLane;
  private final float[] meanTaps;
  private final float[] minusOne;
  private final float[] origin;
  private final float[] means;
  private final float[] squares;
  private final float[][] fundamentals;
  private final Lane[] lanes;

  /** Judges the frames that are in these rows whenever it is asked to, and overwrites them. */
  HumCheck(SignalChecks.Design design, float[][] picks, int laneCount) {
    this.design = design;
    int width = picks[0].length;
    kernels = Kernels.forRows(width);
    rows = Arrays.copyOf(picks, Kernels.wholePasses(picks.length));
    Arrays.fill(rows, picks.length, rows.length, picks[0]);
    ofLane = new float[picks.length];
    meanTaps = new float[rows.length];
    Arrays.fill(meanTaps, 0, picks.length, 1f / picks.length);
    minusOne = new float[width];
    Arrays.fill(minusOne, -1);
    origin = new float[width];
    means = new float[width];
    squares = new float[width];
    fundamentals = new float[4][width];
    lanes = new Lane[laneCount];
    Arrays.setAll(lanes, lane -> new Lane());
  }

  boolean swamped(int lane) {
    return lanes[lane].swamped;
  }

  float power(int lane) {
    return lanes[lane].hum;
  }

  void judge() {
    // Differences from one frame keep a large offset from costing precision.
    System.arraycopy(rows[0], 0, origin, 0, origin.length);
    for (int i = 0; i < ofLane.length; i++) {
      kernels.addProduct(rows[i], minusOne, origin, rows[i]);
    }
    kernels.fir(meanTaps, rows, 0, 0, means);
    kernels.dot(rows, 0, rows, 0, ofLane.length, squares);
    design.at50.fitFundamental(rows, fundamentals[0], fundamentals[1]);
    design.at60.fitFundamental(rows, fundamentals[2], fundamentals[3]);
    for (int lane = 0; lane < lanes.length; lane++) {
      float spread = squares[lane] - ofLane.length * means[lane] * means[lane];
      if (spread > 0 && spread < Float.POSITIVE_INFINITY) {
        judge(lane, spread);
      } else {
        lanes[lane].seeNothing();
      }
    }
  }

  private void judge(int lane, float spread) {
    float at50 = energy(fundamentals[0][lane], fundamentals[1][lane]);
    float at60 = energy(fundamentals[2][lane], fundamentals[3][lane]);
    float hum = at50 > at60 ? at50 : at60;
    float level = origin[lane] + means[lane];
    int terms = 2;
    if (hum > GATE_SHARE * spread) {
      HumFit fit = at50 > at60 ? design.at50 : design.at60;
      for (int i = 0; i < ofLane.length; i++) {
        ofLane[i] = rows[i][lane] - means[lane];
      }
      hum = fit.energy(ofLane);
      level += fit.level(ofLane);
      terms = fit.terms();
    }
    float rest = Math.max(0, spread - hum) / (ofLane.length - 1 - terms);
    lanes[lane].see(hum / ofLane.length, rest, level);
  }

  private static float energy(float cosine, float sine) {
    return cosine * cosine + sine * sine;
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
