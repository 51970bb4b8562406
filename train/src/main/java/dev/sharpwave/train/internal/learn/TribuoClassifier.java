package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import java.util.Arrays;
import java.util.List;
import org.tribuo.Model;
import org.tribuo.Prediction;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.impl.ArrayExample;

/** A Tribuo model as a classifier. It allocates at each prediction, and has no file form. */
final class TribuoClassifier implements Classifier {
  private final Model<Label> model;
  private final List<String> featureNames;
  private final List<String> classNames;
  private final String[] names;

  TribuoClassifier(Model<Label> model, List<String> featureNames, List<String> classNames) {
    this.model = model;
    this.featureNames = List.copyOf(featureNames);
    this.classNames = List.copyOf(classNames);
    names = featureNames.toArray(new String[0]);
  }

  @Override
  public List<String> featureNames() {
    return featureNames;
  }

  @Override
  public List<String> classNames() {
    return classNames;
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (passedOnNaN(features, classShares)) {
      return;
    }
    double[] values = new double[names.length];
    Arrays.setAll(values, f -> features[f]);
    Prediction<Label> prediction;
    // Tribuo does not promise that a model may be used by two threads at once.
    synchronized (model) {
      prediction = model.predict(new ArrayExample<>(LabelFactory.UNKNOWN_LABEL, names, values));
    }
    for (int k = 0; k < classNames.size(); k++) {
      classShares[k] = share(prediction, classNames.get(k));
    }
  }

  /** A model whose scores are not probabilities gives its whole vote to its answer. */
  private static float share(Prediction<Label> prediction, String className) {
    if (!prediction.hasProbabilities()) {
      return prediction.getOutput().getLabel().equals(className) ? 1 : 0;
    }
    Label scored = prediction.getOutputScores().get(className);
    return scored == null ? 0 : (float) scored.getScore();
  }
}
