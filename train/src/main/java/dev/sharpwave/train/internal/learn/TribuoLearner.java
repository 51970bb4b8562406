package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import java.util.List;
import java.util.function.Supplier;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;

/**
 * Fits with any Tribuo trainer. Each fit takes a fresh one, since a trainer's random state changes
 * as it trains.
 */
public record TribuoLearner(Supplier<Trainer<Label>> trainers) implements Learner {
  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var data = new TrainingSet(featureNames, classNames, rows, labels, null);
    return new TribuoClassifier(trainers.get().train(data.dataset()), featureNames, classNames);
  }
}
