package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.feature.internal.AnalysisClock.RATE_HZ;
import static dev.sharpwave.feature.internal.AnalysisClock.WINDOW;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.FeatureVector;

/**
 * Describes a 150 ms window at one frequency, in finer time than the map has: whether it holds
 * several cycles of a steady oscillation, or the brief ringing of something sharp.
 */
final class BurstFeatures {
  private static final int MIDDLE = WINDOW / 2;

  /** The envelope is kept at every second sample. */
  private static final int POINTS = WINDOW / 2;

  private static final int CENTRE = POINTS / 2;
  private static final int[] MATCHED_MILLIS = {13, 23, 37, 60, 90};
  private static final float[][] MATCHED = new float[MATCHED_MILLIS.length][];
  private static final double[] SERIES = {
    1 / 2.0, 1 / 12.0, 1 / 30.0, 1 / 56.0, 1 / 90.0, 1 / 132.0, 1 / 182.0, 1 / 240.0
  };
  private static final int[] HALF_CYCLES = {3, 5, 8};

  static {
    for (int m = 0; m < MATCHED.length; m++) {
      int half = (int) Math.round(MATCHED_MILLIS[m] * RATE_HZ / 4000.0);
      MATCHED[m] = new float[2 * half + 1];
      double energy = 0.75 * (half + 1);
      for (int i = -half; i <= half; i++) {
        double hann = 0.5 + 0.5 * StrictMath.cos(Math.PI * i / (half + 1));
        MATCHED[m][i + half] = (float) (hann / Math.sqrt(energy / 2));
      }
    }
  }

  private final Rows slope;
  private final float[] window = new float[WINDOW];

  private final float[] twiceRe = new float[WINDOW + 2];
  private final float[] twiceIm = new float[WINDOW + 2];
  private final float[] re = new float[POINTS];
  private final float[] im = new float[POINTS];
  private final float[] powers = new float[MATCHED.length];
  private final float[] envelope = new float[POINTS];
  private final FeatureVector out;
  private final SeparateSteps steps =
      new SeparateSteps(
          this::demodulate,
          unused -> smooth(),
          unused -> lengths(),
          this::shape,
          unused -> coherence(),
          unused -> sharpness());
  private int lane;
  private float hz;
  private float scale;
  private int top;
  private long startSample;
  private long endSample;

  BurstFeatures(Rows slope, FeatureVector out) {
    this.out = out;
    this.slope = slope;
  }

  /** The analysis sample at which the last burst began. */
  long startSample() {
    return startSample;
  }

  /** The analysis sample at which the last burst ended. */
  long endSample() {
    return endSample;
  }

  void extract(int lane, long centre, float hz, float noiseDensity) {
    this.lane = lane;
    this.hz = hz;
    scale = 1 / (float) Math.sqrt(noiseDensity);
    steps.run(centre);
  }

  /** The power in bursts of several lengths. */
  private void lengths() {
    float best = 0;
    for (int m = 0; m < MATCHED.length; m++) {
      powers[m] = matched(MATCHED[m], CENTRE);
      out.putLog("matched_ms", MATCHED_MILLIS[m], powers[m]);
      best = Math.max(best, powers[m]);
    }
    out.putLog("matched_best", best);
    out.putLog("long_over_short", powers[3] / powers[0]);
    out.putLog("mid_over_short", powers[2] / powers[0]);
  }

  private void place(long centre) {
    int from = edge(top, -1, 0.35f);
    int to = edge(top, 1, 0.35f);
    // The burst tapers on beyond those edges, under the noise, for about a quarter as long.
    int margin = Math.max(Math.round(RATE_HZ / hz / 2), (to - from + 1) / 2);
    startSample = centre + 2L * (from - CENTRE) - margin;
    endSample = centre + 2L * (to - CENTRE) + margin;
  }

  /** Shifts {@code hz} to zero, in noise units, and sums it up twice for triangular smoothing. */
  private void demodulate(long centre) {
    slope.gather(lane, centre - MIDDLE, window);
    float turn = 2 * (float) Math.PI * hz / RATE_HZ;
    float stepCos = cosine(turn);
    float stepSin = cosine(turn - (float) Math.PI / 2);
    float cos = scale;
    float sin = 0;
    // Two oscillators a sample apart, so that neither waits for the other's multiplications.
    float nextCos = scale * stepCos;
    float nextSin = scale * stepSin;
    float leapCos = stepCos * stepCos - stepSin * stepSin;
    float leapSin = 2 * stepCos * stepSin;
    float sumRe = 0;
    float sumIm = 0;
    float totalRe = 0;
    float totalIm = 0;
    for (int i = 0; i < WINDOW; i++) {
      sumRe += window[i] * cos;
      sumIm -= window[i] * sin;
      totalRe += sumRe;
      totalIm += sumIm;
      twiceRe[i + 2] = totalRe;
      twiceIm[i + 2] = totalIm;
      float laterCos = cos * leapCos - sin * leapSin;
      float laterSin = sin * leapCos + cos * leapSin;
      cos = nextCos;
      sin = nextSin;
      nextCos = laterCos;
      nextSin = laterSin;
    }
  }

  /** A triangle over whole cycles has a double zero at the spike's slow wave. */
  private void smooth() {
    float cycle = RATE_HZ / hz;
    int half = Math.round(cycle * Math.max(1, Math.round(7 / cycle)));
    float gain = 1f / (half * half);
    for (int p = 0; p < POINTS; p++) {
      int at = Math.max(half, Math.min(WINDOW + 1 - half, 2 * p + 1));
      re[p] = gain * (twiceRe[at + half] - 2 * twiceRe[at] + twiceRe[at - half]);
      im[p] = gain * (twiceIm[at + half] - 2 * twiceIm[at] + twiceIm[at - half]);
    }
    for (int p = 0; p < POINTS; p++) {
      envelope[p] = (float) Math.sqrt(re[p] * re[p] + im[p] * im[p]) + 1e-6f;
    }
  }

  private float matched(float[] weights, int at) {
    float real = 0;
    float imaginary = 0;
    int first = at - weights.length / 2;
    for (int i = 0; i < weights.length; i++) {
      real += weights[i] * re[first + i];
      imaginary += weights[i] * im[first + i];
    }
    return real * real + imaginary * imaginary;
  }

  private void shape(long centre) {
    top = top(CENTRE - 6, CENTRE + 6);
    place(centre);
    float cyclePoints = RATE_HZ / hz / 2;
    float height = envelope[top];
    out.putLog("height", height);
    out.put("cycles_at_half", (edge(top, 1, 0.5f) - edge(top, -1, 0.5f) + 1) / cyclePoints);
    out.put("cycles_at_third", (edge(top, 1, 0.3f) - edge(top, -1, 0.3f) + 1) / cyclePoints);
    for (int halves : HALF_CYCLES) {
      int reach = Math.min(CENTRE - 7, Math.round(halves * cyclePoints / 2));
      float before = envelope[top - reach] / height;
      float after = envelope[top + reach] / height;
      out.put("shoulder_low", halves, Math.min(before, after));
      out.put("shoulder_high", halves, Math.max(before, after));
    }
    // A cusp owns the top of the envelope, but only an oscillation goes on beside it.
    int aside = Math.max(9, Math.round(2 * cyclePoints));
    float before = matched(MATCHED[1], top - aside);
    float after = matched(MATCHED[1], top + aside);
    out.putLog("flank_low", Math.min(before, after));
    out.putLog("flank_high", Math.max(before, after));
    out.putLog("flank_share", (before + after) / matched(MATCHED[1], top));
  }

  /** How steady the phase is, with every instant weighted alike so that a cusp counts little. */
  private void coherence() {
    float cyclePoints = RATE_HZ / hz / 2;
    for (int cycles = 2; cycles <= 4; cycles += 2) {
      int reach = Math.min(CENTRE - 1, Math.round(cycles * Math.max(3, cyclePoints)));
      float real = 0;
      float imaginary = 0;
      float least = Float.MAX_VALUE;
      for (int p = CENTRE - reach; p <= CENTRE + reach; p++) {
        float weight = 1 / envelope[p];
        real += re[p] * weight;
        imaginary += im[p] * weight;
        least = envelope[p] < least ? envelope[p] : least;
      }
      out.put(
          "steady",
          cycles,
          (float) Math.sqrt(real * real + imaginary * imaginary) / (2 * reach + 1));
      out.putLog("floor", cycles, least);
    }
  }

  /** How much of the window's curvature lies in one sample, and how much in the oscillation. */
  private void sharpness() {
    float largest = 0;
    int largestAt = MIDDLE;
    float squares = 1e-12f;
    float cubes = 0;
    float steepest = 0;
    int reach = 30;
    for (int i = MIDDLE - reach; i < MIDDLE + reach; i++) {
      float bend = scale * (window[i + 1] - window[i]);
      squares += bend * bend;
      cubes += bend * bend * bend;
      if (bend * bend > largest) {
        largest = bend * bend;
        largestAt = i;
      }
      steepest = Math.abs(window[i]) > steepest ? Math.abs(window[i]) : steepest;
    }
    float height = envelope[top] * envelope[top];
    out.putLog("crest", largest / squares);
    out.put("skew", Math.abs(cubes) / (squares * (float) Math.sqrt(squares)));
    out.put("cusp_distance", Math.abs(largestAt - 2 * top));
    out.putLog("cusp_over_height", largest / height);
    out.putLog("bend_over_height", squares / height);
    out.putLog("slope_over_height", scale * steepest / envelope[top]);
  }

  private int top(int from, int to) {
    int top = from;
    for (int p = from + 1; p <= to; p++) {
      if (envelope[p] > envelope[top]) {
        top = p;
      }
    }
    return top;
  }

  /** The last point in one direction that is still above a share of the top. */
  private int edge(int top, int direction, float share) {
    int p = top;
    while (p > 0 && p < POINTS - 1 && envelope[p + direction] > share * envelope[top]) {
      p += direction;
    }
    return p;
  }

  /** A series for angles within pi: Math.cos differs between machines, StrictMath's is slow. */
  private static float cosine(float angle) {
    double square = (double) angle * angle;
    double sum = 1;
    for (int i = SERIES.length - 1; i >= 0; i--) {
      sum = 1 - sum * square * SERIES[i];
    }
    return (float) sum;
  }
}
