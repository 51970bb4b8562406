package dev.sharpwave.classify.internal.features;

import dev.sharpwave.dsp.internal.Morlet;
import java.util.Arrays;

/** Morlet magnitudes of a segment's middle 300 ms, in columns of 2 ms whatever the rate. */
public final class WaveletMap {
  public static final int COLUMNS = 150;
  public static final double SECONDS = 0.3;

  /** How far the wavelets reach beyond each end of the map. */
  public static final double MARGIN_SECONDS = 0.06;

  // Cut off any sooner, a wavelet lets through slow waves a thousand times an HFO's size.
  private static final double REACH_SIGMAS = 5;
  private static final double BACKGROUND_QUANTILE = 0.35;

  private WaveletMap() {}

  /** So many frequencies, evenly spaced in their logarithm. */
  public static double[] frequenciesHz(int rows, double lowHz, double highHz) {
    double[] hz = new double[rows];
    Arrays.setAll(hz, row -> lowHz * StrictMath.pow(highHz / lowHz, row / (rows - 1.0)));
    return hz;
  }

  /** By row and then column. The samples must cover the 300 ms. */
  public static float[][] of(
      float[] samples, double rateHz, double[] frequenciesHz, double cycles) {
    int stride = (int) (rateHz * SECONDS / COLUMNS);
    int half = (int) Math.ceil((SECONDS / 2 + MARGIN_SECONDS) * rateHz / stride) * stride;
    float[] around = around(samples, half);
    var morlet = new Morlet(frequenciesHz, cycles, REACH_SIGMAS, rateHz, around.length, stride);
    float[][] strided = new float[morlet.rows()][morlet.columns()];
    morlet.transform(around, strided);
    float[][] map = new float[morlet.rows()][COLUMNS];
    for (int row = 0; row < map.length; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        double seconds = (column - COLUMNS / 2.0) * SECONDS / COLUMNS;
        map[row][column] = between(strided[row], (half + seconds * rateHz) / stride);
      }
    }
    return map;
  }

  /** The samples within {@code half} of the middle one, less their mean, which may be an offset. */
  private static float[] around(float[] x, int half) {
    int last = x.length - 1;
    double[] exact = new double[2 * half + 1];
    for (int i = 0; i < exact.length; i++) {
      int at = x.length / 2 - half + i;
      int edge = Math.max(0, Math.min(last, at));
      // Reflection through the end point keeps the slope, and so draws no spike there.
      exact[i] = 2.0 * x[edge] - x[2 * edge - at];
    }
    double mean = Arrays.stream(exact).sum() / exact.length;
    float[] around = new float[exact.length];
    for (int i = 0; i < around.length; i++) {
      around[i] = (float) (exact[i] - mean);
    }
    return around;
  }

  /** Linear interpolation. */
  public static float between(float[] values, double position) {
    int below = Math.min((int) position, values.length - 2);
    return (float) (values[below] + (position - below) * (values[below + 1] - values[below]));
  }

  /** Divides each row by a low quantile of itself and of the rows within {@code reachRows}. */
  public static float[][] whitened(float[][] map, int reachRows) {
    double[] logLevels = new double[map.length];
    for (int row = 0; row < map.length; row++) {
      float[] sorted = map[row].clone();
      Arrays.sort(sorted);
      float floor = Math.max(Float.MIN_NORMAL, 1e-6f * sorted[COLUMNS - 1]);
      logLevels[row] =
          StrictMath.log(Math.max(floor, sorted[(int) (BACKGROUND_QUANTILE * COLUMNS)]));
    }
    float[][] whitened = new float[map.length][COLUMNS];
    for (int row = 0; row < map.length; row++) {
      int from = Math.max(0, row - reachRows);
      int to = Math.min(map.length, row + reachRows + 1);
      double level = StrictMath.exp(Arrays.stream(logLevels, from, to).sum() / (to - from));
      for (int column = 0; column < COLUMNS; column++) {
        whitened[row][column] = (float) (map[row][column] / level);
      }
    }
    return whitened;
  }
}
