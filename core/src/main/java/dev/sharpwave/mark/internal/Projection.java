package dev.sharpwave.mark.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The first two principal components of intervals' spectra. Immutable. */
public final class Projection {
  private static final int COMPONENTS = 2;

  private final double[] meanDb;
  private final double[][] axes;

  Projection(double[] meanDb, double[]... axes) {
    this.meanDb = meanDb;
    this.axes = axes;
  }

  public static Projection fit(List<double[]> spectraDb) {
    int n = spectraDb.get(0).length;
    double[] mean = new double[n];
    for (double[] spectrum : spectraDb) {
      for (int f = 0; f < n; f++) {
        mean[f] += spectrum[f] / spectraDb.size();
      }
    }
    double[][] scatter = new double[n][n];
    for (double[] spectrum : spectraDb) {
      for (int f = 0; f < n; f++) {
        for (int g = 0; g < n; g++) {
          scatter[f][g] += (spectrum[f] - mean[f]) * (spectrum[g] - mean[g]);
        }
      }
    }
    var eigen = new EigenDecomposition(new Array2DRowRealMatrix(scatter, false));
    return new Projection(
        mean,
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getRealEigenvalue(i)))
            .limit(COMPONENTS)
            .map(i -> upright(eigen.getEigenvector(i).toArray()))
            .toArray(double[][]::new));
  }

  /** An eigenvector's sign is arbitrary; fixing it makes models comparable. */
  private static double[] upright(double[] axis) {
    return axis[0] >= 0 ? axis : Arrays.stream(axis).map(weight -> -weight).toArray();
  }

  double component(int index, double[] spectrumDb) {
    double sum = 0;
    for (int f = 0; f < meanDb.length; f++) {
      sum += (spectrumDb[f] - meanDb[f]) * axes[index][f];
    }
    return sum;
  }

  double[] meanDb() {
    return meanDb.clone();
  }

  double[] axis(int index) {
    return axes[index].clone();
  }
}
