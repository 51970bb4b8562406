package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.train.internal.augment.TrueEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a detector's place of scoring: it rejects every candidate of one recording, and keeps its
 * features with its true label.
 */
final class ExampleCollector implements ScorerFactory {
  /** Says which candidates teach nothing. */
  interface Spoiled {
    boolean test(int channel, double seconds);
  }

  /** A candidate at the time of a mark that names no channel. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Suspect(ClassifierRole role, float[] features, float size, int fold) {}

  /** In doublings of power. The fainter flanks of a field may or may not be spikes. */
  private static final float NEAR_LARGEST = 1;

  private final Map<TrueEvent, List<Suspect>> suspects = new LinkedHashMap<>();
  private final Labeller labeller;
  private final Spoiled spoiled;

  private final Set<ClassifierRole.Question> questions;
  private final @Nullable ScorerFactory reviewed;
  private final DoubleToIntFunction foldAtSeconds;
  private final Map<ClassifierRole, Examples> examples = new HashMap<>();

  /**
   * A collector for the recording in which these are all the events.
   *
   * @param reviewed if not null, it finds the events whose review is collected
   * @param questions those whose examples are wanted
   */
  ExampleCollector(
      Preset preset,
      List<TrueEvent> events,
      DoubleToIntFunction foldAtSeconds,
      Spoiled spoiled,
      @Nullable ScorerFactory reviewed,
      Set<ClassifierRole.Question> questions) {
    this.questions = questions;
    this.reviewed = reviewed;
    this.spoiled = spoiled;
    this.foldAtSeconds = foldAtSeconds;
    // A window whose centre is off an event may still hold it.
    labeller = new Labeller(events, preset == Preset.PAPER ? 0.075 : 0.02);
  }

  /** Of the candidates at a mark that names no channel, the largest are taken for the event. */
  Map<ClassifierRole, Examples> examples() {
    for (List<Suspect> rivals : suspects.values()) {
      double least = rivals.stream().mapToDouble(Suspect::size).max().orElse(0) - NEAR_LARGEST;
      rivals.stream()
          .filter(each -> each.size >= least)
          .forEach(
              each ->
                  Objects.requireNonNull(examples.get(each.role))
                      .add(each.features, true, each.fold));
      rivals.clear();
    }
    return examples;
  }

  /** The true events that have had a candidate. */
  Stream<TrueEvent> gatedEvents() {
    return Stream.concat(labeller.reached().stream(), suspects.keySet().stream());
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

    int size =
        Math.max(
            featureNames.indexOf("salience"),
            featureNames.indexOf(PaperFeature.HILBERT_AMPLITUDE.label()));
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        if (kept == null || spoiled.test(channel, seconds)) {
          return 0;
        }
        Labeller.Verdict verdict = labeller.label(role.kind(), channel, seconds, hz);
        Optional<TrueEvent> unplaced = labeller.unplaced(role.kind(), channel, seconds);
        int fold = foldAtSeconds.applyAsInt(seconds);
        if (verdict != Labeller.Verdict.EVENT && unplaced.isPresent()) {
          if (role.question() == ClassifierRole.Question.CONFIRMING) {
            suspects
                .computeIfAbsent(unplaced.get(), unused -> new ArrayList<>())
                .add(new Suspect(role, features.clone(), features[size], fold));
          }
        } else if (verdict != Labeller.Verdict.UNCLEAR) {
          kept.add(features, verdict == Labeller.Verdict.EVENT, fold);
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
