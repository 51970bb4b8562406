package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.Arrays;

/** A classifier that has a form in a model file. docs/model-format.md gives each type's. */
interface StoredClassifier extends Classifier {
  /** The name by which {@link BodyReader} knows it. */
  String type();

  /** Writes what follows the type and the names. */
  void write(BodyWriter out) throws IOException;

  /** If a feature is NaN, makes every share NaN and says so. */
  default boolean passedOnNaN(float[] features, float[] classShares) {
    for (int f = 0; f < featureNames().size(); f++) {
      if (Float.isNaN(features[f])) {
        Arrays.fill(classShares, 0, classNames().size(), Float.NaN);
        return true;
      }
    }
    return false;
  }
}
