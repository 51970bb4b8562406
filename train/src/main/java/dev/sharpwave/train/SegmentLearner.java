package dev.sharpwave.train;

import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.features.MultitaperFeatures;
import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.internal.papers.MultitaperClassifier;
import dev.sharpwave.train.internal.papers.ScalogramSvm;
import java.util.List;
import java.util.stream.Stream;

/**
 * A way to learn a model of segments. You may implement it. Any number of threads may call one at
 * once; training blocks, and may use the caller's fork-join pool or else the common one.
 */
public interface SegmentLearner {
  /** The SVM with error-correcting output codes of Sadek et al., on scalograms of HFOs. */
  static SegmentLearner scalogramSvm() {
    return new FeatureLearner("svm", ScalogramFeatures.PAPER, ScalogramSvm::learner);
  }

  /** The same on scalograms that reach down to 15 Hz, where a spike under an HFO is plain. */
  static SegmentLearner wideScalogramSvm() {
    return new FeatureLearner("svm", ScalogramFeatures.WIDE, ScalogramSvm::learner);
  }

  /**
   * The nine classifiers of Oliva and Rosa on {@link dev.sharpwave.classify.Multitaper} features:
   * svm_rbf, which is the best all-rounder, svm_poly, mlp, knn, random_forest, lda, qda,
   * rbf_network and pruned_tree. If a training segment's rate is under 120 Hz, the model's gamma
   * band ends at 40 Hz.
   */
  static List<SegmentLearner> multitaper() {
    return Stream.of(MultitaperClassifier.values())
        .<SegmentLearner>map(
            each -> new FeatureLearner(each.label(), MultitaperFeatures::forRate, each::learner))
        .toList();
  }

  /** Its name in a table. */
  String name();

  /**
   * Learns from all the segments. The same segments and seed give the same model.
   *
   * @throws IllegalArgumentException naming a segment that does not suit the method
   */
  Model train(Segments segments, long seed);

  /** The classifier in a model that {@link #train} gave. */
  default SegmentClassifier open(Model model) {
    return SegmentClassifier.of(model);
  }
}
