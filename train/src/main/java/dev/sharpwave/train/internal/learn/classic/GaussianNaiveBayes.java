package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.SoftmaxClassifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Models each feature of each class as an independent Gaussian. */
public final class GaussianNaiveBayes implements Learner {
  /** This share of the largest variance is added to each, since one may be zero. */
  private static final double SMOOTHING = 1e-9;

  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    double largest = Arrays.stream(table.variances()).max().orElse(0);
    double floor = largest > 0 ? SMOOTHING * largest : 1;
    List<ToDoubleFunction<float[]>> classes =
        IntStream.range(0, classNames.size())
            .mapToObj(k -> logJoint(table.ofClass(k), floor))
            .toList();
    return new SoftmaxClassifier(
        featureNames,
        classNames,
        row -> classes.stream().mapToDouble(each -> each.applyAsDouble(row)).toArray());
  }

  private static ToDoubleFunction<float[]> logJoint(FeatureTable members, double floor) {
    double[] means = members.means();
    double[] variances = Arrays.stream(members.variances()).map(v -> v + floor).toArray();
    double constant = Math.log(members.size()) - Arrays.stream(variances).map(Math::log).sum() / 2;
    return row -> {
      double squares = 0;
      for (int f = 0; f < means.length; f++) {
        squares += (row[f] - means[f]) * (row[f] - means[f]) / variances[f];
      }
      return constant - squares / 2;
    };
  }
}
