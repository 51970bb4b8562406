package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.TrainingSet;
import dev.sharpwave.train.internal.learn.TribuoLearner;
import java.util.List;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.liblinear.LibLinearClassificationTrainer;
import org.tribuo.classification.liblinear.LinearClassificationType;

/** Tribuo's logistic regression with an L2 penalty, each class against the rest. */
public final class LogisticLearner implements Learner {
  private static final double COST = 1;
  private static final int MOST_ITERATIONS = 1000;
  private static final double TOLERANCE = 1e-4;

  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    return new TribuoLearner(LogisticLearner::trainer).fit(featureNames, classNames, rows, labels);
  }

  /** Fits, and returns each feature's squared weights, summed over the classes. */
  public double[] importances(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var data = new TrainingSet(featureNames, classNames, rows, labels, null);
    double[] importances = new double[featureNames.size()];
    for (var weights : trainer().train(data.dataset()).getTopFeatures(-1).values()) {
      for (var weight : weights) {
        int feature = featureNames.indexOf(weight.getA());
        // Tribuo lists the bias among the features.
        if (feature >= 0) {
          importances[feature] += weight.getB() * weight.getB();
        }
      }
    }
    return importances;
  }

  private static Trainer<Label> trainer() {
    var type = new LinearClassificationType(LinearClassificationType.LinearType.L2R_LR);
    return new LibLinearClassificationTrainer(type, COST, MOST_ITERATIONS, TOLERANCE);
  }
}
