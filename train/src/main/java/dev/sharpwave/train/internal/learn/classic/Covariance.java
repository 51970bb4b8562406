package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.train.internal.learn.FeatureTable;
import java.util.Arrays;
import java.util.List;
import org.tribuo.math.la.DenseMatrix;

/** The covariance of rows about their own classes' means. It expects scaled features. */
final class Covariance {
  private Covariance() {}

  /**
   * Pools it over some classes, and factors it.
   *
   * @param shrinkage how far to move it toward the identity, above 0 and up to 1. A feature may be
   *     constant or a copy of another, and there may be more features than rows.
   */
  static DenseMatrix.CholeskyFactorization factor(List<FeatureTable> classes, double shrinkage) {
    int width = classes.get(0).featureNames().size();
    double[][] sums = new double[width][width];
    int freedom = 0;
    for (FeatureTable members : classes) {
      addProducts(members, sums);
      freedom += members.size() - 1;
    }
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        sums[i][j] = (1 - shrinkage) * sums[i][j] / Math.max(1, freedom) + (i == j ? shrinkage : 0);
        sums[j][i] = sums[i][j];
      }
    }
    return DenseMatrix.createDenseMatrix(sums)
        .choleskyFactorization()
        .orElseThrow(() -> new IllegalArgumentException("a discriminant needs scaled features"));
  }

  private static void addProducts(FeatureTable members, double[][] sums) {
    double[] means = members.means();
    double[] centred = new double[means.length];
    for (float[] row : members.rows()) {
      Arrays.setAll(centred, f -> row[f] - means[f]);
      for (int i = 0; i < centred.length; i++) {
        double[] line = sums[i];
        double first = centred[i];
        for (int j = 0; j <= i; j++) {
          line[j] += first * centred[j];
        }
      }
    }
  }
}
