package dev.sharpwave.train;

import dev.sharpwave.classify.internal.FeatureClassifier;
import dev.sharpwave.classify.internal.SegmentFeatures;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.Learner;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Learns from segments' features, which are computed once for all learners and folds. */
record FeatureLearner(String name, SegmentFeatures features, LongFunction<Learner> learners)
    implements SegmentLearner {
  @Override
  public Model train(Segments segments, long seed) {
    return new FeatureClassifier(features, fit(segments, seed), segments.medianSeconds())
        .toContents("The classifier " + name + ", on " + features.label() + " features.\n")
        .toModel();
  }

  /** Each test segment's shares. */
  float[][] test(Segments training, Segments test, long seed) {
    Classifier classifier = fit(training, seed);
    float[][] rows = rows(test);
    float[][] shares = new float[rows.length][training.classNames().size()];
    IntStream.range(0, rows.length).parallel().forEach(i -> classifier.predict(rows[i], shares[i]));
    return shares;
  }

  private Classifier fit(Segments segments, long seed) {
    return learners
        .apply(seed)
        .fit(features.featureNames(), segments.classNames(), rows(segments), segments.labels());
  }

  private float[][] rows(Segments segments) {
    return IntStream.range(0, segments.size())
        .parallel()
        .mapToObj(i -> segments.get(i).features(features))
        .toArray(float[][]::new);
  }
}
