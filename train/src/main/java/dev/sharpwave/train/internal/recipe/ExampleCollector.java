package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.internal.Derivation;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleToIntFunction;

/**
 * A jury that rejects every candidate of one recording and keeps its features with its true label.
 * Training thereby sees exactly what the live detector will.
 */
public final class ExampleCollector implements ScorerFactory {
  /** Windows of the paper's preset that lie closer than this teach the same thing. */
  private static final int PAPER_HOP = AnalysisClock.samples(0.05);

  private final Preset preset;
  private final Labeller labeller;
  private final DoubleToIntFunction foldAtSeconds;
  private final Map<ClassifierRole, Examples> examples = new EnumMap<>(ClassifierRole.class);

  /** A harvest of the recording in which {@code targets} are all the events. */
  public ExampleCollector(
      Preset preset, List<TrueEvent> targets, DoubleToIntFunction foldAtSeconds) {
    this.preset = preset;
    this.foldAtSeconds = foldAtSeconds;
    // A window whose centre is off an event may still hold it.
    labeller = new Labeller(targets, preset == Preset.PAPER ? 0.075 : 0.02);
  }

  /** The engine to feed the recording to. */
  public Engine engine(Derivation montage, Set<EventKind> kinds, Mains mains, Listener listener) {
    return engine(montage, kinds, mains, Collections.emptySortedMap(), listener);
  }

  /** The same, with a user's features too. */
  public Engine engine(
      Derivation montage,
      Set<EventKind> kinds,
      Mains mains,
      SortedMap<String, Feature> features,
      Listener listener) {
    return new Engine(
        new Plan(montage, kinds, mains, preset, PAPER_HOP, this, features),
        Runnable::run,
        1,
        listener);
  }

  /** The examples of several recordings together, in order. */
  public static Map<ClassifierRole, Examples> pool(List<ExampleCollector> harvests) {
    Map<ClassifierRole, Examples> all = new EnumMap<>(ClassifierRole.class);
    for (ExampleCollector harvest : harvests) {
      harvest.examples.forEach((question, some) -> all.merge(question, some, Examples::addAll));
    }
    return all;
  }

  @Override
  public Scorer judge(ClassifierRole question, List<String> featureNames) {
    Examples kept = examples.computeIfAbsent(question, unused -> new Examples(featureNames));
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        Labeller.Verdict verdict = labeller.label(question.kind(), channel, seconds, hz);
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
