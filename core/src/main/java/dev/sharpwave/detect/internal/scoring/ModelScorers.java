package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Correction;
import dev.sharpwave.model.internal.ModelContents;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Scores with a model's classifiers. Features are matched by name, so a model may use any few. */
public final class ModelScorers implements ScorerFactory {
  /** The sensitivity at which a model's own thresholds apply. */
  public static final double USUAL_SENSITIVITY = 0.5;

  private static final double STRICTEST_VOTE = 0.95;
  private static final double LAXEST_VOTE = 0.05;

  /**
   * Below this share of its threshold, false alarms run into events that last, and so hide them.
   */
  private static final double LAXEST_LASTING_SHARE = 0.8;

  private final ModelContents model;
  private final double sensitivity;
  private final List<String> labels;

  /**
   * Scorers of channels with these labels, whose thresholds fall as the sensitivity goes from 0 to
   * 1.
   */
  public ModelScorers(ModelContents model, double sensitivity, List<String> labels) {
    this.labels = labels;
    this.sensitivity = sensitivity;
    this.model = model;
  }

  @Override
  public double sensitivity() {
    return sensitivity;
  }

  @Override
  public Optional<ModelContents> model() {
    return Optional.of(model);
  }

  @Override
  public boolean asksBeyond(ClassifierRole role, List<String> featureNames) {
    Set<String> known = new HashSet<>(featureNames);
    return model.classifiers().entrySet().stream()
        .filter(stored -> role.isFilledBy(stored.getKey()))
        .anyMatch(stored -> !known.containsAll(stored.getValue().featureNames()));
  }

  /**
   * A correction may raise a vote that the screen, which knows nothing of it, would never ask for.
   */
  @Override
  public Scorer screen(ClassifierRole role, List<String> featureNames) {
    return has(role.screen()) && !model.classifiers().containsKey(role.adaptationKey(1))
        ? scorer(role.screen(), featureNames)
        : Scorer.PASSES_ALL;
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
            picker(role, classifier, featureNames),
            threshold(role));
    for (int number = 1;
        (classifier = model.classifiers().get(role.adaptationKey(number))) != null;
        number++) {
      scorer =
          new CorrectedScorer(
              scorer,
              new Correction(classifier),
              picker(role, classifier, featureNames),
              new CorrectionReach(model.settings(), role.adaptationKey(number), labels));
    }
    return scorer;
  }

  private static FeaturePicker picker(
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
    return new FeaturePicker(sources, featureNames.size());
  }

  private float threshold(ClassifierRole role) {
    String text = model.settings().getOrDefault(role.thresholdKey(), "0.5");
    float threshold = text.matches("[01]?\\.?[0-9]+") ? Float.parseFloat(text) : Float.NaN;
    if (!(threshold > 0 && threshold <= 1)) {
      throw new IllegalArgumentException(
          "the model's %s is '%s'; it must be above 0 and at most 1"
              .formatted(role.thresholdKey(), text));
    }
    if (role.isScreen()) {
      // At the highest sensitivity it drops nothing.
      return (float) (threshold * Math.min(1, (1 - sensitivity) / USUAL_SENSITIVITY));
    }
    double laxest =
        has(ClassifierRole.lasting(role.kind())) ? LAXEST_LASTING_SHARE * threshold : LAXEST_VOTE;
    double extreme =
        sensitivity < USUAL_SENSITIVITY
            ? Math.max(threshold, STRICTEST_VOTE)
            : Math.min(threshold, laxest);
    return (float)
        (threshold + (extreme - threshold) * Math.abs(sensitivity / USUAL_SENSITIVITY - 1));
  }

  /** Picks a classifier's own features out of all that a detector offers. */
  private static final class FeaturePicker {
    private final int[] sources;
    private final float[] chosen;

    FeaturePicker(int[] sources, int offered) {
      this.sources = sources;
      boolean inOrder =
          sources.length == offered && IntStream.range(0, offered).allMatch(i -> sources[i] == i);
      chosen = new float[inOrder ? 0 : sources.length];
    }

    /** The next call overwrites the result. */
    float[] pick(float[] features) {
      for (int i = 0; i < chosen.length; i++) {
        chosen[i] = features[sources[i]];
      }
      return chosen.length == 0 ? features : chosen;
    }
  }

  private record CorrectedScorer(
      Scorer before, Correction correction, FeaturePicker picker, CorrectionReach reach)
      implements Scorer {
    @Override
    public float vote(float[] features, int channel, double seconds, float hz) {
      float vote = before.vote(features, channel, seconds, hz);
      return reach.limit(vote, correction.apply(vote, picker.pick(features)), channel);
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

    ClassifierScorer(Classifier classifier, FeaturePicker picker, float threshold) {
      this.classifier = classifier;
      this.threshold = threshold;
      this.picker = picker;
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
