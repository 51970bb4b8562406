package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The analytic signal of band-passed rows, {@link #delaySamples} late. Storing a row costs nothing;
 * the FIR transformer runs only when a result is asked for. A half length of half a period of the
 * band's low edge keeps the gain within a few percent of 1.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
public final class Hilbert {
  public static final int MAX_HALF_LENGTH = 2048;

  // The weight of the mean square gain at all frequencies beside the error within the band. Without
  // it a narrow band gets huge taps, which amplify whatever the band-pass lets through.
  private static final double RIDGE = 1e-4;

  private final double rateHz;
  private final int halfLength;
  private final int length;

  /** Tap t weighs the samples 2t + 1 before and after the centre. */
  private final float[] taps;

  /** The ring, listed twice so that a window never wraps. */
  private final float[][] rows;

  private int oldest;

  /** Designs the least-squares transformer with taps at odd offsets up to {@code halfLength}. */
  public Hilbert(double lowHz, double highHz, double rateHz, int halfLength, int lanes) {
    Bands.check(lowHz, highHz, rateHz);
    Bands.checkLanes(lanes);
    if (halfLength < 1 || halfLength > MAX_HALF_LENGTH) {
      throw new IllegalArgumentException(
          "halfLength must be 1 to " + MAX_HALF_LENGTH + " samples, not " + halfLength);
    }
    this.rateHz = rateHz;
    this.halfLength = halfLength;
    length = 2 * halfLength + 1;
    taps =
        design(2 * Math.PI * lowHz / rateHz, 2 * Math.PI * highHz / rateHz, (halfLength + 1) / 2);
    rows = new float[2 * length][];
    for (int i = 0; i < length; i++) {
      rows[i] = new float[lanes];
      rows[i + length] = rows[i];
    }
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

  /** Advances one sample, and returns the row that the caller must now fill with it. */
  public float[] next() {
    float[] row = rows[oldest];
    oldest = oldest + 1 == length ? 0 : oldest + 1;
    return row;
  }

  /** Returns the delayed input. Read it before the next {@link #next}, and do not change it. */
  public float[] real() {
    return rows[oldest + halfLength];
  }

  /** Writes the Hilbert transform of the delayed input: a sine, where that is a cosine. */
  public void imaginary(float[] out) {
    Kernels.CHOSEN.oddFir(taps, rows, oldest + halfLength, out);
  }

  /** Writes the squared envelope of the delayed input. */
  public void power(float[] out) {
    imaginary(out);
    Kernels.CHOSEN.addSquares(out, real(), out);
  }

  /** Returns how far the results lag behind the newest row. */
  public int delaySamples() {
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

  /** Makes the stage as new. */
  public void reset() {
    for (int i = 0; i < length; i++) {
      Arrays.fill(rows[i], 0);
    }
  }
}
