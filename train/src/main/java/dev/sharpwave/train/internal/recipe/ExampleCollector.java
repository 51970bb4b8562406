package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;

/**
 * Takes a detector's place of scoring: it rejects every candidate of one recording, and keeps its
 * features with its true label.
 */
final class ExampleCollector implements ScorerFactory {
  private final Labeller labeller;
  private final DoubleToIntFunction foldAtSeconds;
  private final Map<ClassifierRole, Examples> examples = new HashMap<>();

  /** A collector for the recording in which these are all the events. */
  ExampleCollector(Preset preset, List<TrueEvent> events, DoubleToIntFunction foldAtSeconds) {
    this.foldAtSeconds = foldAtSeconds;
    // A window whose centre is off an event may still hold it.
    labeller = new Labeller(events, preset == Preset.PAPER ? 0.075 : 0.02);
  }

  /** The examples of several recordings together, in order. */
  static SortedMap<ClassifierRole, Examples> pool(List<ExampleCollector> collectors) {
    SortedMap<ClassifierRole, Examples> all =
        new TreeMap<>(
            Comparator.comparing(ClassifierRole::kind).thenComparing(ClassifierRole::isEarly));
    for (ExampleCollector collector : collectors) {
      collector.examples.forEach((role, some) -> all.merge(role, some, Examples::addAll));
    }
    return all;
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    Examples kept = examples.computeIfAbsent(role, unused -> new Examples(featureNames));
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        Labeller.Verdict verdict = labeller.label(role.kind(), channel, seconds, hz);
        if (verdict != Labeller.Verdict.UNCLEAR) {
          kept.add(features, verdict == Labeller.Verdict.EVENT, foldAtSeconds.applyAsInt(seconds));
        }
        return 0;
      }

      @Override
      public float threshold() {
        return 1;
      }
    };
  }
}
