package dev.sharpwave.clean.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Symmetric FastICA. It starts from the principal components, so it needs no seed. Its contrast is
 * sqrt(1 + u^2), which has the shape of log cosh but is cheap, and exact on every machine.
 */
final class FastIca {
  private static final int MOST_ITERATIONS = 100;
  private static final int MOST_ROWS = 16_384;
  private static final double TOLERANCE = 1e-5;

  /** A direction with less than this share of the strongest one's power is rounding noise. */
  private static final double RANK_FLOOR = 1e-5;

  private FastIca() {}

  /**
   * Finds components of unit power in traces whose means are zero: no more than their rank.
   *
   * @return for each component, the weight of each trace
   */
  static double[][] unmix(float[][] traces, int mostComponents) {
    double[][] whitening = whitening(traces, mostComponents);
    double[][] white = whitened(traces, whitening);
    RealMatrix rotation = MatrixUtils.createRealIdentityMatrix(whitening.length);
    // Gaussian directions never settle, but artifacts do early on, so running out is no failure.
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      RealMatrix next = orthonormal(improved(rotation, white));
      RealMatrix overlap = next.multiply(rotation.transpose());
      rotation = next;
      if (IntStream.range(0, whitening.length)
          .allMatch(k -> Math.abs(overlap.getEntry(k, k)) > 1 - TOLERANCE)) {
        break;
      }
    }
    return rotation.multiply(MatrixUtils.createRealMatrix(whitening)).getData();
  }

  private static double[][] whitening(float[][] traces, int mostComponents) {
    double[][] covariance = new double[traces.length][traces.length];
    for (int a = 0; a < traces.length; a++) {
      for (int b = 0; b <= a; b++) {
        covariance[a][b] = Traces.meanProduct(traces[a], traces[b]);
        covariance[b][a] = covariance[a][b];
      }
    }
    var eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
    double[] powers = eigen.getRealEigenvalues();
    double floor = RANK_FLOOR * Arrays.stream(powers).max().orElseThrow();
    return IntStream.range(0, powers.length)
        .filter(k -> powers[k] > floor)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -powers[k]))
        .limit(mostComponents)
        .map(k -> eigen.getEigenvector(k).mapDivide(Math.sqrt(powers[k])).toArray())
        .toArray(double[][]::new);
  }

  /** Evenly spaced rows, since neighbouring ones say much the same. */
  private static double[][] whitened(float[][] traces, double[][] whitening) {
    int stride = (traces[0].length + MOST_ROWS - 1) / MOST_ROWS;
    double[][] white = new double[traces[0].length / stride][whitening.length];
    for (int k = 0; k < whitening.length; k++) {
      float[] component = Traces.mix(whitening[k], traces);
      for (int row = 0; row < white.length; row++) {
        white[row][k] = component[row * stride];
      }
    }
    return white;
  }

  /** One fixed-point step for each row w: the mean of z g(w z), less that of g'(w z) w. */
  private static RealMatrix improved(RealMatrix rotation, double[][] white) {
    int size = rotation.getRowDimension();
    double[][] columns = rotation.transpose().getData();
    double[][] next = new double[size][size];
    double[] slopes = new double[size];
    double[] u = new double[size];
    for (double[] z : white) {
      Arrays.fill(u, 0);
      for (int j = 0; j < size; j++) {
        addScaled(u, z[j], columns[j]);
      }
      for (int k = 0; k < size; k++) {
        double inverse = 1 / Math.sqrt(1 + u[k] * u[k]);
        addScaled(next[k], u[k] * inverse, z);
        slopes[k] += inverse * inverse * inverse;
      }
    }
    for (int k = 0; k < size; k++) {
      addScaled(next[k], -slopes[k], rotation.getRow(k));
    }
    return MatrixUtils.createRealMatrix(next).scalarMultiply(1.0 / white.length);
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  /** The nearest rotation. */
  private static RealMatrix orthonormal(RealMatrix matrix) {
    var svd = new SingularValueDecomposition(matrix);
    return svd.getU().multiply(svd.getVT());
  }
}
