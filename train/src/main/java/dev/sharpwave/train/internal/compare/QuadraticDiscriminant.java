package dev.sharpwave.train.internal.compare;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.Learner;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tribuo.math.la.DenseMatrix;

/** Models each class as a Gaussian with its own covariance. It expects scaled features. */
final class QuadraticDiscriminant implements Learner {
  /** Toward the identity, since a feature may be constant in a class, or a copy of another. */
  private static final double SHRINKAGE = 1e-6;

  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    List<ToDoubleFunction<float[]>> classes =
        IntStream.range(0, classNames.size()).mapToObj(k -> logJoint(table.ofClass(k))).toList();
    return new SoftmaxClassifier(
        featureNames,
        classNames,
        row -> classes.stream().mapToDouble(each -> each.applyAsDouble(row)).toArray());
  }

  private static ToDoubleFunction<float[]> logJoint(FeatureTable members) {
    double[] means = members.means();
    DenseMatrix lower =
        covariance(members, means)
            .choleskyFactorization()
            .orElseThrow(() -> new IllegalArgumentException("QDA needs scaled features"))
            .lMatrix();
    double constant =
        Math.log(members.size())
            - IntStream.range(0, means.length).mapToDouble(f -> Math.log(lower.get(f, f))).sum();
    return row -> {
      double[] whitened = new double[means.length];
      double squares = 0;
      for (int i = 0; i < means.length; i++) {
        double rest = row[i] - means[i];
        for (int j = 0; j < i; j++) {
          rest -= lower.get(i, j) * whitened[j];
        }
        whitened[i] = rest / lower.get(i, i);
        squares += whitened[i] * whitened[i];
      }
      return constant - squares / 2;
    };
  }

  private static DenseMatrix covariance(FeatureTable members, double[] means) {
    var covariance = new DenseMatrix(means.length, means.length);
    for (int i = 0; i < means.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (float[] row : members.rows()) {
          sum += (row[i] - means[i]) * (row[j] - means[j]);
        }
        double shrunk =
            (1 - SHRINKAGE) * sum / Math.max(1, members.size() - 1) + (i == j ? SHRINKAGE : 0);
        covariance.set(i, j, shrunk);
        covariance.set(j, i, shrunk);
      }
    }
    return covariance;
  }
}
