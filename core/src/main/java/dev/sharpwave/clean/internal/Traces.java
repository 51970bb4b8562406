package dev.sharpwave.clean.internal;

import dev.sharpwave.dsp.internal.BandPass;
import java.util.Arrays;

/** Arithmetic on whole single-channel signals. */
final class Traces {
  private static final double SIGMA_PER_MAD = 1.4826;

  private Traces() {}

  /** Filtered forwards and backwards, so that a peak keeps its place and its symmetry. */
  static float[] band(float[] trace, double lowHz, double highHz, double rateHz) {
    return BandPass.bothWays(trace, lowHz, highHz, 2, rateHz);
  }

  /** The median of the finite values among the first {@code length}; NaN if there are none. */
  static double median(float[] trace, int length) {
    float[] finite = new float[length];
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (Float.isFinite(trace[i])) {
        finite[count++] = trace[i];
      }
    }
    Arrays.sort(finite, 0, count);
    return count == 0 ? Double.NaN : finite[count / 2];
  }

  /** A standard deviation about {@code level} that peaks do not raise. */
  static double spread(float[] trace, int length, double level) {
    float[] distances = new float[length];
    for (int i = 0; i < length; i++) {
      distances[i] = (float) Math.abs(trace[i] - level);
    }
    return SIGMA_PER_MAD * median(distances, length);
  }

  static double meanProduct(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum / a.length;
  }

  /** The sum of the traces, each times its weight. */
  static float[] mix(double[] weights, float[][] traces) {
    double[] sum = new double[traces[0].length];
    for (int t = 0; t < traces.length; t++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weights[t] * traces[t][i];
      }
    }
    float[] out = new float[sum.length];
    for (int i = 0; i < sum.length; i++) {
      out[i] = (float) sum[i];
    }
    return out;
  }
}
