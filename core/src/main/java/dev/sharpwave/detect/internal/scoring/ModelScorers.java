package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Correction;
import dev.sharpwave.model.internal.ModelContents;
import java.util.List;
import java.util.Optional;

/** Scores with a model's classifiers. Features are matched by name, so a model may use any few. */
public final class ModelScorers implements ScorerFactory {
  /** The sensitivity at which a model's own thresholds apply. */
  public static final double USUAL_SENSITIVITY = 0.5;

  private static final double STRICTEST_VOTE = 0.95;
  private static final double LAXEST_VOTE = 0.05;

  private final ModelContents model;
  private final double sensitivity;

  /** Scorers whose thresholds fall as the sensitivity goes from 0 to 1. */
  public ModelScorers(ModelContents model, double sensitivity) {
    this.sensitivity = sensitivity;
    this.model = model;
  }

  @Override
  public Optional<ModelContents> model() {
    return Optional.of(model);
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    Classifier classifier = model.classifiers().get(role.key());
    if (classifier == null || !classifier.classNames().contains(ClassifierRole.YES)) {
      throw new IllegalArgumentException("the model has no " + role.key() + " classifier");
    }
    Scorer scorer =
        new ClassifierScorer(
            BoostedTrees.ifScaled(classifier, model.settings().get(role.marginScaleKey())),
            sources(role, classifier, featureNames),
            threshold(role));
    for (int number = 1;
        (classifier = model.classifiers().get(role.adaptationKey(number))) != null;
        number++) {
      scorer =
          new CorrectedScorer(
              scorer, new Correction(classifier), sources(role, classifier, featureNames));
    }
    return scorer;
  }

  private static int[] sources(
      ClassifierRole role, Classifier classifier, List<String> featureNames) {
    int[] sources = new int[classifier.featureNames().size()];
    for (int i = 0; i < sources.length; i++) {
      String name = classifier.featureNames().get(i);
      sources[i] = featureNames.indexOf(name);
      if (sources[i] < 0) {
        throw new IllegalArgumentException(
            "the %s classifier needs the feature '%s', which is neither built in nor given to the detector's builder; there are %s"
                .formatted(role.key(), name, String.join(", ", featureNames)));
      }
    }
    return sources;
  }

  private float threshold(ClassifierRole role) {
    String text = model.settings().getOrDefault(role.thresholdKey(), "0.5");
    float threshold = text.matches("[01]?\\.?[0-9]+") ? Float.parseFloat(text) : Float.NaN;
    if (!(threshold > 0 && threshold <= 1)) {
      throw new IllegalArgumentException(
          "the model's %s is '%s'; it must be above 0 and at most 1"
              .formatted(role.thresholdKey(), text));
    }
    double extreme =
        sensitivity < USUAL_SENSITIVITY
            ? Math.max(threshold, STRICTEST_VOTE)
            : Math.min(threshold, LAXEST_VOTE);
    return (float)
        (threshold + (extreme - threshold) * Math.abs(sensitivity / USUAL_SENSITIVITY - 1));
  }

  /** Picks a classifier's own features out of all that a detector offers. */
  private static final class FeaturePicker {
    private final int[] sources;
    private final float[] chosen;

    FeaturePicker(int[] sources) {
      this.sources = sources;
      chosen = new float[sources.length];
    }

    /** The next call overwrites the result. */
    float[] pick(float[] features) {
      for (int i = 0; i < sources.length; i++) {
        chosen[i] = features[sources[i]];
      }
      return chosen;
    }
  }

  private static final class CorrectedScorer implements Scorer {
    private final Scorer before;
    private final Correction correction;
    private final FeaturePicker picker;

    CorrectedScorer(Scorer before, Correction correction, int[] sources) {
      this.before = before;
      this.correction = correction;
      picker = new FeaturePicker(sources);
    }

    @Override
    public float vote(float[] features, int channel, double seconds, float hz) {
      return correction.apply(before.vote(features, channel, seconds, hz), picker.pick(features));
    }

    @Override
    public float threshold() {
      return before.threshold();
    }
  }

  private static final class ClassifierScorer implements Scorer {
    private final Classifier classifier;
    private final FeaturePicker picker;
    private final float threshold;
    private final float[] shares;
    private final int yes;

    ClassifierScorer(Classifier classifier, int[] sources, float threshold) {
      this.classifier = classifier;
      this.threshold = threshold;
      picker = new FeaturePicker(sources);
      shares = new float[classifier.classNames().size()];
      yes = classifier.classNames().indexOf(ClassifierRole.YES);
    }

    @Override
    public float vote(float[] features, int channel, double seconds, float hz) {
      classifier.predictIfNear(picker.pick(features), shares, yes, threshold);
      return shares[yes];
    }

    @Override
    public float threshold() {
      return threshold;
    }
  }
}
