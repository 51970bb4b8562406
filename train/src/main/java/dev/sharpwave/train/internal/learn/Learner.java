package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import java.util.List;

/** A way of fitting a classifier. */
@FunctionalInterface
public interface Learner {
  /** Fits rows of finite features; each label is an index into {@code classNames}. */
  Classifier fit(List<String> featureNames, List<String> classNames, float[][] rows, int[] labels);
}
