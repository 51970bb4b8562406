package dev.sharpwave.deep;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.FeatureClassifier;
import dev.sharpwave.classify.internal.SegmentSettings;
import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.deep.internal.ModelKeys;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Classifies a segment from some of the features that a backbone finds in its picture. */
record BackboneClassifier(
    ImageNetwork network, FeatureSelection kept, Classifier svm, double segmentSeconds)
    implements SegmentClassifier {

  private static final String TENSOR_KEY = "backbone.tensor";
  private static final String KEPT_KEY = "backbone.kept";

  /** What a model records of its backbone. */
  record Reference(String sha256, String tensor) {
    static Reference of(ModelContents model) {
      String sha256 = model.settings().get(ModelKeys.BACKBONE_SHA256);
      if (sha256 == null) {
        throw new IllegalArgumentException("the model was trained with no backbone");
      }
      if (!sha256.matches("[0-9a-f]{64}")) {
        throw new IllegalArgumentException("the model's SHA-256 of its backbone is damaged");
      }
      return new Reference(sha256, model.settings().getOrDefault(TENSOR_KEY, ""));
    }

    void requireFile(Path file, String itsSha256) {
      if (!sha256.equals(itsSha256)) {
        throw new IllegalArgumentException(
            "%s is not the model's backbone: its SHA-256 is %s, and the model needs %s"
                .formatted(file, itsSha256, sha256));
      }
    }
  }

  /** Opens what {@link #toContents} gave. */
  static BackboneClassifier of(ModelContents model, ImageNetwork network) {
    FeatureSelection kept =
        FeatureSelection.of(
            model.attachments().getOrDefault(KEPT_KEY, new byte[0]), network.width());
    return new BackboneClassifier(
        network, kept, HybridSvm.in(model, kept.size()), SegmentSettings.of(model).seconds());
  }

  ModelContents toContents(String card, Reference reference) {
    var settings =
        new HashMap<>(new SegmentSettings(ScalogramFeatures.PAPER.label(), segmentSeconds).toMap());
    settings.put(ModelKeys.BACKBONE_SHA256, reference.sha256());
    settings.put(TENSOR_KEY, reference.tensor());
    return new ModelContents(
        card,
        settings,
        Map.of(FeatureClassifier.CLASSIFIER_KEY, svm),
        Map.of(KEPT_KEY, kept.toBytes()));
  }

  @Override
  public List<String> classNames() {
    return svm.classNames();
  }

  @Override
  public Classification classify(float[] microvolts, double sampleRateHz) {
    return FeatureClassifier.answer(svm, kept.apply(network.features(microvolts, sampleRateHz)));
  }
}
