package dev.sharpwave.train;

import dev.sharpwave.classify.internal.FeatureClassifier;
import dev.sharpwave.classify.internal.features.SegmentFeatures;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Learns from segments' features, which are computed once for all learners and folds.
 *
 * @param forRate the features to use, given the slowest segment's rate in hertz
 */
record FeatureLearner(
    String name, DoubleFunction<SegmentFeatures> forRate, LongFunction<Learner> learners)
    implements SegmentLearner {
  FeatureLearner(String name, SegmentFeatures features, LongFunction<Learner> learners) {
    this(name, rateHz -> features, learners);
  }

  @Override
  public Model train(Segments segments, long seed) {
    SegmentFeatures features = forRate.apply(slowestHz(segments));
    return new FeatureClassifier(features, fit(features, segments, seed), segments.medianSeconds())
        .toContents("The classifier " + name + ", on " + features.label() + " features.\n");
  }

  /** Each test segment's shares. */
  float[][] test(Segments training, Segments test, long seed) {
    SegmentFeatures features = forRate.apply(Math.min(slowestHz(training), slowestHz(test)));
    Classifier classifier = fit(features, training, seed);
    float[][] rows = rows(features, test);
    float[][] shares = new float[rows.length][training.classNames().size()];
    IntStream.range(0, rows.length).parallel().forEach(i -> classifier.predict(rows[i], shares[i]));
    return shares;
  }

  private static double slowestHz(Segments segments) {
    return IntStream.range(0, segments.size())
        .mapToDouble(segments::sampleRateHz)
        .min()
        .orElseThrow();
  }

  private Classifier fit(SegmentFeatures features, Segments segments, long seed) {
    return learners
        .apply(seed)
        .fit(
            features.featureNames(),
            segments.classNames(),
            rows(features, segments),
            segments.labels());
  }

  private static float[][] rows(SegmentFeatures features, Segments segments) {
    return IntStream.range(0, segments.size())
        .parallel()
        .mapToObj(i -> row(features, segments.get(i)))
        .toArray(float[][]::new);
  }

  private static float[] row(SegmentFeatures features, Segment segment) {
    try {
      return segment.features(features);
    } catch (IllegalArgumentException e) {
      throw new UnsuitableSegment(e);
    }
  }

  /** With no public constructor, or a fork-join pool would rebuild it and spoil its message. */
  private static final class UnsuitableSegment extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private UnsuitableSegment(IllegalArgumentException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
