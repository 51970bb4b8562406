package dev.sharpwave.detect;

/**
 * A judge of your own, in place of the model's, for the candidates of one kind of event.
 *
 * <p>It is called on the detector's threads, which may be several at once. It should neither block
 * nor allocate.
 */
@FunctionalInterface
public interface EventClassifier {
  /**
   * Votes from 0 to 1. At the default sensitivity, 0.5 or more is an event. NaN rejects the
   * candidate.
   *
   * @param features those that it asked for, in that order. The array is the detector's, and must
   *     not be kept
   */
  float vote(float[] features);
}
