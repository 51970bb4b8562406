package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Softmax;
import java.util.List;
import java.util.function.Function;

/** A classifier from each class's log probability, which may be off by a common constant. */
public record SoftmaxClassifier(
    List<String> featureNames, List<String> classNames, Function<float[], double[]> logScores)
    implements Classifier {

  @Override
  public void predict(float[] features, float[] classShares) {
    if (!passedOnNaN(features, classShares)) {
      Softmax.toShares(logScores.apply(features), classShares);
    }
  }
}
