package dev.sharpwave.train.internal.compare;

import dev.sharpwave.model.internal.Classifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A classifier from each class's log probability, which may be off by a common constant. */
record SoftmaxClassifier(
    List<String> featureNames, List<String> classNames, Function<float[], double[]> logScores)
    implements Classifier {

  @Override
  public void predict(float[] features, float[] classShares) {
    for (int f = 0; f < featureNames.size(); f++) {
      if (Float.isNaN(features[f])) {
        Arrays.fill(classShares, 0, classNames.size(), Float.NaN);
        return;
      }
    }
    double[] shares = logScores.apply(features);
    softmax(shares);
    for (int k = 0; k < shares.length; k++) {
      classShares[k] = (float) shares[k];
    }
  }

  /** Turns log scores into probabilities, in place. */
  static void softmax(double[] scores) {
    double top = Double.NEGATIVE_INFINITY;
    for (double score : scores) {
      top = Math.max(top, score);
    }
    double sum = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = StrictMath.exp(scores[k] - top);
      sum += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= sum;
    }
  }
}
