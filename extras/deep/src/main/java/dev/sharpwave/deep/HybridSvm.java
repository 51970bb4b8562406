package dev.sharpwave.deep;

import dev.sharpwave.classify.internal.FeatureClassifier;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.Segments;
import dev.sharpwave.train.internal.papers.ScalogramSvm;
import java.util.List;
import java.util.stream.IntStream;

/** The second half of a hybrid: an SVM on a network's features. */
final class HybridSvm {

  private HybridSvm() {}

  static List<String> featureNames(int count) {
    return IntStream.range(0, count).mapToObj(i -> "unit" + i).toList();
  }

  static Classifier fit(Segments segments, List<float[]> rows, long seed) {
    return ScalogramSvm.learner(seed)
        .fit(
            featureNames(rows.get(0).length),
            segments.classNames(),
            rows.toArray(float[][]::new),
            Examples.labels(segments));
  }

  /** A model's SVM, which must take so many features. */
  static Classifier in(ModelContents model, int features) {
    Classifier svm = model.classifiers().get(FeatureClassifier.CLASSIFIER_KEY);
    if (svm == null || svm.featureNames().size() != features) {
      throw new IllegalArgumentException(
          "the model has no SVM for its network's " + features + " features");
    }
    return svm;
  }
}
