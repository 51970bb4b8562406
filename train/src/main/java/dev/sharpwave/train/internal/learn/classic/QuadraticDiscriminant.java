package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Gaussians;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.List;
import org.tribuo.math.la.DenseMatrix;

/** Models each class as a Gaussian with its own {@link Covariance}. */
public record QuadraticDiscriminant(double shrinkage) implements Learner {
  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    return new Gaussians(
        featureNames, classNames, table.byClass().stream().map(this::bell).toList());
  }

  private Gaussians.Bell bell(FeatureTable members) {
    DenseMatrix lower = Covariance.factor(List.of(members), shrinkage).lMatrix();
    double[] means = members.means();
    float[] factor = new float[Gaussians.triangle(means.length)];
    double constant = StrictMath.log(members.size());
    int at = 0;
    for (int i = 0; i < means.length; i++) {
      for (int j = 0; j <= i; j++) {
        factor[at++] = (float) lower.get(i, j);
      }
      constant -= StrictMath.log(lower.get(i, i));
    }
    return new Gaussians.Bell((float) constant, FeatureTable.toFloats(means), factor);
  }
}
