package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Layers;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.Arrays;
import java.util.List;
import org.tribuo.math.la.DenseVector;

/** Models the classes as Gaussians with one {@link Covariance}, which is Fisher's rule. */
public record LinearDiscriminant(double shrinkage) implements Learner {
  @Override
  public Layers fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    List<FeatureTable> classes = new FeatureTable(featureNames, classNames, rows, labels).byClass();
    var covariance = Covariance.factor(classes, shrinkage);
    float[][] units = new float[classes.size()][];
    for (int k = 0; k < units.length; k++) {
      DenseVector means = DenseVector.createDenseVector(classes.get(k).means());
      DenseVector weights = covariance.solve(means);
      double[] unit = Arrays.copyOf(weights.toArray(), featureNames.size() + 1);
      unit[featureNames.size()] = StrictMath.log(classes.get(k).size()) - weights.dot(means) / 2;
      units[k] = FeatureTable.toFloats(unit);
    }
    return new Layers(featureNames, classNames, List.<float[][]>of(units));
  }
}
