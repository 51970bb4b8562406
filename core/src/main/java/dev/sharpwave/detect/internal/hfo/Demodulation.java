package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.feature.internal.AnalysisClock.RATE_HZ;
import static dev.sharpwave.feature.internal.AnalysisClock.WINDOW;

import dev.sharpwave.detect.internal.bank.FineSlope;
import java.util.Arrays;

/** The envelope and the phase of a 150 ms window at one frequency, in units of the noise. */
final class Demodulation {
  /** Samples from one point of the envelope to the next. */
  static final int STEP = 2;

  static final int POINTS = WINDOW / STEP;
  static final int CENTRE = POINTS / 2;
  static final int MIDDLE = WINDOW / 2;

  /** The envelope's top is sought within so many points of the centre. */
  private static final int TOP_REACH = 6;

  private static final double[] SERIES = {
    1 / 2.0, 1 / 12.0, 1 / 30.0, 1 / 56.0, 1 / 90.0, 1 / 132.0, 1 / 182.0, 1 / 240.0
  };

  final float[] window = new float[WINDOW];
  final float[] re = new float[POINTS];
  final float[] im = new float[POINTS];
  final float[] envelope = new float[POINTS];
  private final FineSlope slope;
  private final float[] twiceRe = new float[WINDOW + 2];
  private final float[] twiceIm = new float[WINDOW + 2];
  private int lane;
  private long centre;
  private float hz;
  private float scale;
  private int half;
  private float gain;
  private int top;

  Demodulation(FineSlope slope) {
    this.slope = slope;
  }

  /** Chooses the window, for {@link #demodulate} and then {@link #smooth}. */
  void choose(int lane, long centre, float hz, float noiseDensity) {
    this.lane = lane;
    this.centre = centre;
    this.hz = hz;
    scale = 1 / (float) Math.sqrt(noiseDensity);
  }

  float hz() {
    return hz;
  }

  /** Turns the slope into units of the noise. */
  float scale() {
    return scale;
  }

  /** How far the smoothing reached each way. */
  int smoothingSamples() {
    return half;
  }

  /** The point at which the envelope is highest, near the centre. */
  int top() {
    return top;
  }

  double sampleOf(double point) {
    return centre + STEP * (point - CENTRE);
  }

  /** The last point in one direction that is still above a share of the top. */
  int edge(int direction, float share) {
    int p = top;
    while (p > 0 && p < POINTS - 1 && envelope[p + direction] > share * envelope[top]) {
      p += direction;
    }
    return p;
  }

  /** Shifts {@code hz} to zero, in noise units, and sums it up twice for triangular smoothing. */
  void demodulate() {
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
  void smooth() {
    float cycle = RATE_HZ / hz;
    half = Math.round(cycle * Math.max(1, Math.round(7 / cycle)));
    gain = 1f / (half * half);
    smooth(twiceRe, re);
    smooth(twiceIm, im);
    for (int p = 0; p < POINTS; p++) {
      envelope[p] = (float) Math.sqrt(re[p] * re[p] + im[p] * im[p]) + 1e-6f;
    }
    top = CENTRE - TOP_REACH;
    for (int p = top + 1; p <= CENTRE + TOP_REACH; p++) {
      top = envelope[p] > envelope[top] ? p : top;
    }
  }

  /** Near the window's ends, the triangle stays at the last place where it fits. */
  private void smooth(float[] twice, float[] out) {
    int first = half / 2;
    int end = (WINDOW - half) / 2 + 1;
    Arrays.fill(out, 0, first, triangle(twice, half));
    for (int p = first; p < end; p++) {
      out[p] = triangle(twice, STEP * p + 1);
    }
    Arrays.fill(out, end, POINTS, triangle(twice, WINDOW + 1 - half));
  }

  private float triangle(float[] twice, int at) {
    return gain * (twice[at + half] - 2 * twice[at] + twice[at - half]);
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
