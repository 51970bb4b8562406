package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * Finds the lanes that keep clipping. A rail is an extreme value that the signal comes back to
 * exactly, and holds far more often than the values next to it. The extremes of a quantised,
 * oversampled or periodic signal recur too, but so do their neighbours.
 */
final class ClippingCheck {
  /** The shares of recent samples on a rail at which saturation begins and ends. */
  private static final float ON_SHARE = 0.1f;

  private static final float OFF_SHARE = 0.04f;

  /** What is left of a count after each stretch: a time constant of 2 s. */
  private static final float KEEP = 0.88f;

  /** A rail must have been reached anew in so many of the last 24 stretches. */
  private static final int FEWEST_ARRIVALS = 4;

  private static final int LAST_SIX_SECONDS = (1 << 24) - 1;
  private static final int LAST_SECOND = (1 << 4) - 1;

  /** A signal of fewer levels than this is at its extremes much of the time anyway. */
  private static final int FEWEST_LEVELS = 12;

  /** A rail holds this many times the samples of the two levels next to it. */
  private static final float PILE_UP = 1.5f;

  private final Rail[] upper;
  private final Rail[] lower;
  private final float[][] picks;
  private final float[][] extremes;
  private final float[] lastPick;
  private final boolean[] often;
  private final boolean[] saturated;
  private final boolean[] suspect;

  /** Judges the frames that are in these rows whenever it is asked to. */
  ClippingCheck(float[][] picks, int lanes) {
    this.picks = picks;
    upper = new Rail[lanes];
    lower = new Rail[lanes];
    Arrays.setAll(upper, lane -> new Rail(lane, 1));
    Arrays.setAll(lower, lane -> new Rail(lane, -1));
    extremes = new float[4][picks[0].length];
    lastPick = new float[lanes];
    often = new boolean[lanes];
    saturated = new boolean[lanes];
    suspect = new boolean[lanes];
  }

  boolean saturated(int lane) {
    return saturated[lane];
  }

  /** Whether a lane has lately clipped more than once, and so may soon be found saturated. */
  boolean suspect(int lane) {
    return suspect[lane];
  }

  void judge() {
    Kernels.forRows(picks[0].length).extremes(picks, extremes);
    float[] highest = extremes[0];
    float[] lowest = extremes[1];
    for (int lane = 0; lane < saturated.length; lane++) {
      Rail up = upper[lane];
      Rail down = lower[lane];
      float range = highest[lane] - lowest[lane];
      up.follow(picks, lastPick[lane], highest[lane], (int) extremes[2][lane], range);
      down.follow(picks, lastPick[lane], -lowest[lane], (int) extremes[3][lane], range);
      float share = (up.clipped() + down.clipped()) * (1 - KEEP) / picks.length;
      int arrivals = Integer.bitCount((up.arrivals | down.arrivals) & LAST_SIX_SECONDS);
      often[lane] =
          often[lane] ? share >= OFF_SHARE : share >= ON_SHARE && arrivals >= FEWEST_ARRIVALS;
      boolean lately = ((up.touches | down.touches) & LAST_SECOND) != 0;
      saturated[lane] = often[lane] && lately;
      suspect[lane] = lately && arrivals > 1 && share >= OFF_SHARE;
    }
    System.arraycopy(picks[picks.length - 1], 0, lastPick, 0, lastPick.length);
  }

  /** The likeliest rail on one side of one lane. The lower one sees the signal upside down. */
  private static final class Rail {
    /**
     * One bit for each recent stretch, the newest lowest: the signal was on it, or came onto it.
     */
    int touches;

    int arrivals;

    private final int lane;
    private final float sign;
    private float level = Float.NEGATIVE_INFINITY;
    private float hits;
    private float neighbours;
    private float finestStep;
    private float widestRange;

    Rail(int lane, float sign) {
      this.lane = lane;
      this.sign = sign;
    }

    /** The fading count of samples on it, or 0 if it does not look like a rail. */
    float clipped() {
      return hits > PILE_UP * neighbours && widestRange >= FEWEST_LEVELS * finestStep ? hits : 0;
    }

    void follow(float[][] picks, float before, float extreme, int count, float range) {
      hits *= KEEP;
      neighbours *= KEEP;
      touches <<= 1;
      arrivals <<= 1;
      // A lane that is pinned to the other rail says nothing of this one.
      if (extreme > level || (extreme < level && count > hits && range > 0)) {
        moveTo(extreme);
      }
      if (extreme == level && count > 1) {
        hits += count;
        touches |= 1;
        widestRange = Math.max(widestRange, range);
        examine(picks, sign * before);
      }
    }

    private void moveTo(float extreme) {
      level = extreme;
      hits = 0;
      neighbours = 0;
      touches = 0;
      arrivals = 0;
      finestStep = Float.POSITIVE_INFINITY;
      widestRange = 0;
    }

    private void examine(float[][] picks, float before) {
      float previous = before;
      for (float[] row : picks) {
        float sample = sign * row[lane];
        float step = Math.abs(sample - previous);
        if (step > 0 && step < finestStep) {
          finestStep = step;
        }
        if (sample == level && step > 0) {
          arrivals |= 1;
        }
        previous = sample;
      }
      float next = level;
      for (int i = 0; i < 2; i++) {
        next = countNextBelow(picks, next);
      }
    }

    /** Counts the samples at the highest value below a ceiling as neighbours, and returns it. */
    private float countNextBelow(float[][] picks, float ceiling) {
      float next = Float.NEGATIVE_INFINITY;
      int count = 0;
      for (float[] row : picks) {
        float sample = sign * row[lane];
        if (sample >= next && sample < ceiling) {
          count = sample == next ? count + 1 : 1;
          next = sample;
        }
      }
      neighbours += count;
      return next;
    }
  }
}
