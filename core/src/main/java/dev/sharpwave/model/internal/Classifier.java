package dev.sharpwave.model.internal;

import java.util.Arrays;
import java.util.List;

/** Turns features into a share for each class. Any number of threads may call one at once. */
public interface Classifier {
  /** Returns the features' names, in the order in which {@link #predict} takes them. */
  List<String> featureNames();

  /** Returns the classes' names, in the order in which {@link #predict} gives them. */
  List<String> classNames();

  /**
   * Writes shares that sum to 1. If a feature is NaN then so is every share, and none reaches any
   * threshold. Either array may be longer than needed; the rest is ignored.
   */
  void predict(float[] features, float[] classShares);

  /** For {@link #predict}: if a feature is NaN, makes every share NaN and says so. */
  default boolean passedOnNaN(float[] features, float[] classShares) {
    for (int f = 0; f < featureNames().size(); f++) {
      if (Float.isNaN(features[f])) {
        Arrays.fill(classShares, 0, classNames().size(), Float.NaN);
        return true;
      }
    }
    return false;
  }

  /**
   * As {@link #predict}, but may settle for rough shares once that of one class is sure enough to
   * stay far below {@code threshold}.
   */
  default void predictIfNear(
      float[] features, float[] classShares, int classIndex, float threshold) {
    predict(features, classShares);
  }
}
