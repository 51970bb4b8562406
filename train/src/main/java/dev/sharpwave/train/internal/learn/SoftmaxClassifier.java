package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Softmax;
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
    Softmax.toShares(logScores.apply(features), classShares);
  }
}
