package dev.sharpwave.dsp.internal;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * An FIR transformer that gives the imaginary part of a band-passed signal. A half length of half a
 * period of the band's low edge keeps the gain within a few percent of 1. Immutable.
 */
public final class Hilbert {
  public static final int MAX_HALF_LENGTH = 2048;

  // The weight of the mean square gain at all frequencies beside the error within the band. Without
  // it a narrow band gets huge taps, which amplify whatever the band-pass lets through.
  private static final double RIDGE = 1e-4;

  private final double rateHz;
  private final int halfLength;

  /** Tap t weighs the samples 2t + 1 before and after the centre. */
  private final float[] taps;

  /** Designs the least-squares transformer with taps at odd offsets up to {@code halfLength}. */
  public Hilbert(double lowHz, double highHz, double rateHz, int halfLength) {
    Bands.check(lowHz, highHz, rateHz);

    if (halfLength < 1 || halfLength > MAX_HALF_LENGTH) {
      throw new IllegalArgumentException(
          "halfLength must be 1 to " + MAX_HALF_LENGTH + " samples, not " + halfLength);
    }
    this.rateHz = rateHz;
    this.halfLength = halfLength;

    taps =
        design(2 * Math.PI * lowHz / rateHz, 2 * Math.PI * highHz / rateHz, (halfLength + 1) / 2);
  }

  /** Solves the normal equations of: sum over t of 2 h[t] sin((2t + 1) w) = 1, from low to high. */
  private static float[] design(double low, double high, int count) {
    var gram = new double[count][count];
    var target = new double[count];
    for (int t = 0; t < count; t++) {
      int k = 2 * t + 1;
      target[t] = 2 * (StrictMath.cos(k * low) - StrictMath.cos(k * high)) / (k * (high - low));
      for (int u = 0; u < count; u++) {
        int m = 2 * u + 1;
        gram[t][u] = 2 * (meanCosine(k - m, low, high) - meanCosine(k + m, low, high));
      }
      gram[t][t] += 2 * RIDGE;
    }
    var solver = new LUDecomposition(new Array2DRowRealMatrix(gram, false)).getSolver();
    double[] solution = solver.solve(new ArrayRealVector(target, false)).toArray();
    var taps = new float[count];
    for (int t = 0; t < count; t++) {
      taps[t] = (float) solution[t];
    }
    return taps;
  }

  private static double meanCosine(int k, double low, double high) {
    return k == 0 ? 1 : (StrictMath.sin(k * high) - StrictMath.sin(k * low)) / (k * (high - low));
  }

  /** Writes the transform at an instant: a sine, where the signal is a cosine. */
  public void transform(Rows real, long instant, float[] out) {

    int centre = real.index(instant);
    real.kernels().oddFir(taps, real.ring(), centre - 1, centre + 1, 2, out);
  }

  /** Returns how many rows it reads on each side of an instant. */
  public int halfLength() {
    return halfLength;
  }

  /** Returns the imaginary part's gain at {@code hz}; the ideal is 1. */
  public double gain(double hz) {
    double sum = 0;
    for (int t = 0; t < taps.length; t++) {
      sum += 2 * StrictMath.sin((2 * t + 1) * 2 * Math.PI * hz / rateHz) * taps[t];
    }
    return sum;
  }
}
