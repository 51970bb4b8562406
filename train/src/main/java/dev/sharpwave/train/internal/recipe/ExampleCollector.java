package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.train.internal.augment.TrueEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes a detector's place of scoring: it rejects every candidate of one recording, and keeps its
 * features with its true label.
 */
final class ExampleCollector implements ScorerFactory {
  private final Labeller labeller;
  private final double fromSeconds;
  private final Set<ClassifierRole.Question> questions;
  private final @Nullable ScorerFactory reviewed;
  private final DoubleToIntFunction foldAtSeconds;
  private final Map<ClassifierRole, Examples> examples = new HashMap<>();

  /**
   * A collector for the recording in which these are all the events. It begins at a time.
   *
   * @param reviewed if not null, it finds the events whose review is collected
   * @param questions those whose examples are wanted
   */
  ExampleCollector(
      Preset preset,
      List<TrueEvent> events,
      DoubleToIntFunction foldAtSeconds,
      double fromSeconds,
      @Nullable ScorerFactory reviewed,
      Set<ClassifierRole.Question> questions) {
    this.questions = questions;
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
    return questions.contains(role.question());
  }

  @Override
  public boolean asksBeyond(ClassifierRole role, List<String> featureNames) {
    return !has(role.screen());
  }

  @Override
  public Scorer screen(ClassifierRole role, List<String> featureNames) {
    return has(role.screen()) ? scorer(role.screen(), featureNames) : Scorer.PASSES_ALL;
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    if (reviewed != null && !has(role)) {
      return reviewed.scorer(role, featureNames);
    }

    Examples kept =
        has(role) ? examples.computeIfAbsent(role, unused -> new Examples(featureNames)) : null;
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
