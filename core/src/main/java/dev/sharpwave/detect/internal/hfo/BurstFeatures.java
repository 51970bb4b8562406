package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.hfo.Demodulation.CENTRE;
import static dev.sharpwave.detect.internal.hfo.Demodulation.MIDDLE;
import static dev.sharpwave.feature.internal.AnalysisClock.RATE_HZ;

import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.FeatureVector;

/**
 * Describes a 150 ms window at one frequency, in finer time than the map has: whether it holds
 * several cycles of a steady oscillation, or the brief ringing of something sharp.
 */
final class BurstFeatures {
  private static final int[] MATCHED_MILLIS = {13, 23, 37, 60, 90};
  private static final float[][] MATCHED = new float[MATCHED_MILLIS.length][];
  private static final int PURITY_REACH = 24;
  private static final int SHARPNESS_REACH = 30;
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

  private final Demodulation burst;
  private final float[] window;
  private final float[] re;
  private final float[] im;
  private final float[] envelope;
  private final float[] powers = new float[MATCHED.length];
  private final float[] bends = new float[AnalysisClock.WINDOW];
  private final float[] squared = new float[AnalysisClock.WINDOW];
  private final FeatureVector out;
  private final SeparateSteps steps;
  private float hz;
  private float scale;
  private int top;
  private long startSample;
  private long endSample;

  BurstFeatures(Demodulation burst, FeatureVector out) {
    this.burst = burst;
    this.out = out;
    window = burst.window;
    re = burst.re;
    im = burst.im;
    envelope = burst.envelope;
    steps =
        new SeparateSteps(
            unused -> burst.demodulate(),
            unused -> burst.smooth(),
            unused -> lengths(),
            this::shape,
            unused -> coherence(),
            unused -> sharpness(),
            unused -> purity());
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
    burst.choose(lane, centre, hz, noiseDensity);
    this.hz = hz;
    scale = burst.scale();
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
    int from = burst.edge(-1, 0.35f);
    int to = burst.edge(1, 0.35f);
    // The burst tapers on beyond those edges, under the noise, for about a quarter as long.
    int margin = Math.max(Math.round(RATE_HZ / hz / 2), (to - from + 1) / 2);
    startSample = centre + 2L * (from - CENTRE) - margin;
    endSample = centre + 2L * (to - CENTRE) + margin;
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
    top = burst.top();
    place(centre);
    float cyclePoints = RATE_HZ / hz / 2;
    float height = envelope[top];
    out.putLog("height", height);
    out.put("cycles_at_half", (burst.edge(1, 0.5f) - burst.edge(-1, 0.5f) + 1) / cyclePoints);
    out.put("cycles_at_third", (burst.edge(1, 0.3f) - burst.edge(-1, 0.3f) + 1) / cyclePoints);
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
    float real = re[CENTRE] / envelope[CENTRE];
    float imaginary = im[CENTRE] / envelope[CENTRE];
    for (int cycles = 2, away = 1; cycles <= 4; cycles += 2) {
      int reach = Math.min(CENTRE - 1, Math.round(cycles * Math.max(3, cyclePoints)));
      for (; away <= reach; away++) {
        float early = 1 / envelope[CENTRE - away];
        float late = 1 / envelope[CENTRE + away];
        real += re[CENTRE - away] * early + re[CENTRE + away] * late;
        imaginary += im[CENTRE - away] * early + im[CENTRE + away] * late;
      }
      float least = Stretches.least(envelope, CENTRE - reach, CENTRE + reach);
      out.put(
          "steady",
          cycles,
          (float) Math.sqrt(real * real + imaginary * imaginary) / (2 * reach + 1));
      out.putLog("floor", cycles, least);
    }
  }

  /** How much of the window's curvature lies in one sample, and how much in the oscillation. */
  private void sharpness() {
    int first = MIDDLE - SHARPNESS_REACH;
    int last = MIDDLE + SHARPNESS_REACH - 1;
    // As far as the longest cycle beyond what the purity looks at.
    for (int i = first; i < MIDDLE + 2 * PURITY_REACH; i++) {
      bends[i] = scale * (window[i + 1] - window[i]);
      squared[i] = bends[i] * bends[i];
    }
    int largestAt = Stretches.indexOfLargest(squared, first, last);
    float largest = squared[largestAt];
    float squares = 1e-12f + Stretches.dot(bends, first, bends, first, 2 * SHARPNESS_REACH);
    float cubes = Stretches.dot(bends, first, squared, first, 2 * SHARPNESS_REACH);
    float steepest = Stretches.largestSize(window, first, last);
    float height = envelope[top] * envelope[top];
    out.putLog("crest", largest / squares);
    out.put("skew", Math.abs(cubes) / (squares * (float) Math.sqrt(squares)));
    out.put("cusp_distance", Math.abs(largestAt - 2 * top));
    out.putLog("cusp_over_height", largest / height);
    out.putLog("bend_over_height", squares / height);
    out.putLog("slope_over_height", scale * steepest / envelope[top]);
  }

  /** A train of pulses repeats as a tone does, but is not its own opposite half a cycle later. */
  private void purity() {
    float cycle = RATE_HZ / hz;
    int lag = Math.round(cycle);
    int halfLag = Math.round(cycle / 2);
    int first = MIDDLE - PURITY_REACH;
    int count = 2 * PURITY_REACH;
    float squares = 1e-12f + Stretches.dot(bends, first, bends, first, count);
    float cubes = Stretches.dot(bends, first, squared, first, count);
    float fourths = Stretches.dot(squared, first, squared, first, count);
    float again = Stretches.dot(bends, first, bends, first + lag, count);
    float opposite = Stretches.dot(bends, first, bends, first + halfLag, count);
    out.putLog("kurtosis", fourths / squares / squares);
    out.put("near_skew", Math.abs(cubes) / (squares * (float) Math.sqrt(squares)));
    out.put("after_cycle", again / squares);
    out.put("after_half_cycle", opposite / squares);
    out.put("overtones", (again + opposite) / squares);
  }
}
