package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.List;

/**
 * A classifier that has a form in a model file. docs/files-and-training/model-format.md gives each
 * type's.
 */
abstract class StoredClassifier implements Classifier {
  /** The name by which {@link BodyReader} knows it. */
  final String type;

  final List<String> featureNames;
  final List<String> classNames;

  StoredClassifier(String type, List<String> featureNames, List<String> classNames) {
    this.type = type;
    this.featureNames = List.copyOf(featureNames);
    this.classNames = List.copyOf(classNames);
  }

  /** Writes what follows the type and the names. */
  abstract void write(BodyWriter out) throws IOException;

  @Override
  public List<String> featureNames() {
    return featureNames;
  }

  @Override
  public List<String> classNames() {
    return classNames;
  }
}
