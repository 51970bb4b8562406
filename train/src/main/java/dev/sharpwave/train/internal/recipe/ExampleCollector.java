package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.train.internal.augment.TrueEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes a detector's place of scoring: it rejects every candidate of one recording, and keeps its
 * features with its true label.
 */
final class ExampleCollector implements ScorerFactory {
  private final Labeller labeller;
  private final double fromSeconds;
  private final boolean forSpeed;
  private final boolean ofPatterns;
  private final @Nullable ScorerFactory reviewed;
  private final DoubleToIntFunction foldAtSeconds;
  private final Map<ClassifierRole, Examples> examples = new HashMap<>();

  /**
   * A collector for the recording in which these are all the events. It begins at a time.
   *
   * @param reviewed if not null, it finds the events, and only their review is collected
   * @param forSpeed whether screens learn too, and candidates go without their windows
   * @param ofPatterns whether lasting patterns are collected, and nothing else
   */
  ExampleCollector(
      Preset preset,
      List<TrueEvent> events,
      DoubleToIntFunction foldAtSeconds,
      double fromSeconds,
      @Nullable ScorerFactory reviewed,
      boolean forSpeed,
      boolean ofPatterns) {
    this.ofPatterns = ofPatterns;
    this.forSpeed = forSpeed;
    this.reviewed = reviewed;
    this.fromSeconds = fromSeconds;
    this.foldAtSeconds = foldAtSeconds;
    // A window whose centre is off an event may still hold it.
    labeller = new Labeller(events, preset == Preset.PAPER ? 0.075 : 0.02);
  }

  Map<ClassifierRole, Examples> examples() {
    return examples;
  }

  @Override
  public boolean has(ClassifierRole role) {
    return reviewed != null
        ? role.question() == ClassifierRole.Question.REVIEW
        : role.isEarly() || (ofPatterns && role.question() == ClassifierRole.Question.LASTING);
  }

  @Override
  public boolean asksBeyond(ClassifierRole role, List<String> featureNames) {
    return !forSpeed;
  }

  @Override
  public Scorer screen(ClassifierRole role, List<String> featureNames) {
    return forSpeed ? scorer(role.screen(), featureNames) : Scorer.PASSES_ALL;
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    if (reviewed != null && role.question() != ClassifierRole.Question.REVIEW) {
      return reviewed.scorer(role, featureNames);
    }
    boolean wanted = !ofPatterns || has(role);
    Examples kept =
        wanted ? examples.computeIfAbsent(role, unused -> new Examples(featureNames)) : null;
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        Labeller.Verdict verdict = labeller.label(role.kind(), channel, seconds, hz);
        if (kept != null && verdict != Labeller.Verdict.UNCLEAR && seconds >= fromSeconds) {
          kept.add(features, verdict == Labeller.Verdict.EVENT, foldAtSeconds.applyAsInt(seconds));
        }
        return 0;
      }

      @Override
      public float threshold() {
        return role.isScreen() ? 0 : 1;
      }
    };
  }
}
