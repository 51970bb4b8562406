package dev.sharpwave.classify;

import dev.sharpwave.classify.internal.FeatureClassifier;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import java.util.List;

/**
 * Sorts a stretch of one channel into classes. You may implement it.
 *
 * <p>Any number of threads may call one at once. It may allocate and take milliseconds, so keep it
 * off an acquisition thread.
 */
public interface SegmentClassifier {
  /**
   * The classifier in a model that was trained on segments.
   *
   * @throws IllegalArgumentException if the model is a detector's, or needs sharpwave-deep
   */
  static SegmentClassifier of(Model model) {
    return FeatureClassifier.of(ModelContents.of(model));
  }

  /** The classes, in the order of {@link Classification#classNames}. */
  List<String> classNames();

  /** How much signal it is meant to be given. */
  double segmentSeconds();

  /**
   * Classifies samples, which stay the caller's and are not changed. An event lies in their middle.
   *
   * @throws IllegalArgumentException if they are too few, too slow, flat or not finite
   */
  Classification classify(float[] microvolts, double sampleRateHz);
}
