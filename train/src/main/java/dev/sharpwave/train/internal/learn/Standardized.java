package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import java.util.List;

/** Gives a learner features with the mean 0 and the deviation 1 in its training rows. */
public record Standardized(Learner learner) implements Learner {
  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    var scaling = new Scaling(table);
    return scaling.before(scaling.apply(table).fit(learner));
  }
}
