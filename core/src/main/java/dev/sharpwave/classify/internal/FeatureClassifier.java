package dev.sharpwave.classify.internal;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.features.SegmentFeatures;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.util.List;
import java.util.Map;

/** Computes a segment's features and classifies those. */
public record FeatureClassifier(
    SegmentFeatures features, Classifier classifier, double segmentSeconds)
    implements SegmentClassifier {
  /** The name of a segment model's classifier. */
  public static final String CLASSIFIER_KEY = "segment";

  /** Opens what {@link #toContents} gave. */
  public static FeatureClassifier of(ModelContents model) {
    SegmentSettings settings = SegmentSettings.of(model);
    if (!model.attachments().isEmpty()) {
      throw new IllegalArgumentException(
          "the model holds a neural network, which only extras/deep can run");
    }
    SegmentFeatures features = SegmentFeatures.labelled(settings.features());
    Classifier classifier = model.classifiers().get(CLASSIFIER_KEY);
    if (classifier == null || !classifier.featureNames().equals(features.featureNames())) {
      throw new IllegalArgumentException(
          "the model has no classifier for this release's " + features.label() + " features");
    }
    return new FeatureClassifier(features, classifier, settings.seconds());
  }

  /** As it is stored. */
  public ModelContents toContents(String card) {
    return new ModelContents(
        card,
        new SegmentSettings(features.label(), segmentSeconds).toMap(),
        Map.of(CLASSIFIER_KEY, classifier));
  }

  @Override
  public List<String> classNames() {
    return classifier.classNames();
  }

  @Override
  public Classification classify(float[] microvolts, double sampleRateHz) {
    return answer(classifier, features.of(microvolts, sampleRateHz));
  }

  /** A classifier's answer for one row of features. */
  public static Classification answer(Classifier classifier, float[] row) {
    float[] shares = new float[classifier.classNames().size()];
    classifier.predict(row, shares);
    return Classification.of(classifier.classNames(), shares);
  }
}
