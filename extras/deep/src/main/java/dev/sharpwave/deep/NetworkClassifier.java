package dev.sharpwave.deep;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.FeatureClassifier;
import dev.sharpwave.classify.internal.SegmentSettings;
import dev.sharpwave.classify.internal.features.ScalogramFeatures;
import dev.sharpwave.deep.internal.ModelKeys;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ForestBuilder;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Classifies a segment's scalogram with a network.
 *
 * @param svm what takes the place of the network's last layer, in a hybrid
 */
record NetworkClassifier(
    ScalogramFeatures scalogram,
    Network network,
    @Nullable Classifier svm,
    List<String> classNames,
    double segmentSeconds)
    implements SegmentClassifier {

  private static final String CLASS_KEY = "network.class.";
  private static final String WEIGHTS_KEY = "network.weights";

  /** Opens what {@link #toContents} gave. */
  static NetworkClassifier of(ModelContents model) {
    SegmentSettings settings = SegmentSettings.of(model);
    String label = model.settings().get(ModelKeys.ARCHITECTURE);
    if (label == null) {
      throw new IllegalArgumentException(
          model.settings().containsKey(ModelKeys.BACKBONE_SHA256)
              ? "the model needs its backbone; open it with Backbone.open"
              : "the model holds no network; open it with SegmentClassifier.of");
    }
    ScalogramFeatures scalogram =
        ScalogramFeatures.labelled(settings.features())
            .orElseThrow(() -> unknown("features", settings.features()));

    Architecture architecture =
        Stream.of(Architecture.values())
            .filter(each -> each.label().equals(label))
            .findFirst()
            .orElseThrow(() -> unknown("network", label));
    List<String> classes = classNames(model);
    Classifier svm =
        model.classifiers().isEmpty() ? null : HybridSvm.in(model, Architecture.FEATURES);
    if (svm != null && !svm.classNames().equals(classes)) {
      throw new IllegalArgumentException("the model's SVM and its network have different classes");
    }
    byte[] weights = model.attachments().getOrDefault(WEIGHTS_KEY, new byte[0]);
    Network network = Network.of(architecture, scalogram.rows(), classes.size(), weights);
    return new NetworkClassifier(scalogram, network, svm, classes, settings.seconds());
  }

  private static List<String> classNames(ModelContents model) {
    List<String> classes = new ArrayList<>();
    while (model.settings().containsKey(CLASS_KEY + classes.size())) {
      classes.add(model.settings().get(CLASS_KEY + classes.size()));
    }
    ForestBuilder.checkNames(HybridSvm.featureNames(1), classes);
    return List.copyOf(classes);
  }

  private static IllegalArgumentException unknown(String what, String name) {
    return new IllegalArgumentException(
        "the model uses the %s %s, which this release does not have"
            .formatted(what, Text.quote(name)));
  }

  ModelContents toContents(String card) {
    var settings = new HashMap<>(new SegmentSettings(scalogram.label(), segmentSeconds).toMap());
    settings.put(ModelKeys.ARCHITECTURE, network.architecture().label());
    for (int k = 0; k < classNames.size(); k++) {
      settings.put(CLASS_KEY + k, classNames.get(k));
    }
    return new ModelContents(
        card,
        settings,
        svm == null ? Map.of() : Map.of(FeatureClassifier.CLASSIFIER_KEY, svm),
        Map.of(WEIGHTS_KEY, network.toBytes()));
  }

  @Override
  public Classification classify(float[] microvolts, double sampleRateHz) {
    Network.Answer answer = network.run(scalogram.map(microvolts, sampleRateHz));
    return svm == null
        ? Classification.of(classNames, answer.shares())
        : FeatureClassifier.answer(svm, answer.features());
  }
}
