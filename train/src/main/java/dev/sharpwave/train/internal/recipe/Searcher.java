package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.train.internal.augment.Clip;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Searches recordings and clips as a detector with these settings would, but with any scorers. */
record Searcher(Preset preset, Set<EventKind> kinds, Mains mains, UserFeatures features) {
  /** Windows of the paper's preset that lie closer than this teach the same thing. */
  static final int TEACHING_HOP_SAMPLES = AnalysisClock.samples(0.05);

  void search(MarkedFile file, ScorerFactory scorers, int paperHopSamples, Listener listener)
      throws IOException {
    try {
      Coverage.of(file.channels(), kinds);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file.recording() + ": " + e.getMessage(), e);
    }
    try (Recording recording = file.open()) {
      Derivation montage = Derivation.of(recording.signal(), file.montage());
      Engine engine = engine(montage, kinds, scorers, paperHopSamples, listener);
      Playback.play(recording, (chunk, frames) -> engine.process(chunk, 0, frames), engine::skip);
      engine.finish();
    }
  }

  /** Searches a clip for those of the kinds that its rate allows. */
  void search(Clip clip, ScorerFactory scorers) {
    Set<EventKind> sought = Coverage.of(clip.signal(), Set.of()).kinds();
    sought.retainAll(kinds);
    Derivation montage = Derivation.of(clip.signal(), Montage.AS_RECORDED);
    engine(montage, sought, scorers, TEACHING_HOP_SAMPLES, event -> {})
        .process(clip.samples(), 0, clip.frames());
  }

  private Engine engine(
      Derivation montage,
      Set<EventKind> sought,
      ScorerFactory scorers,
      int paperHopSamples,
      Listener listener) {
    List<EventDetector> detectors = Detectors.toReport(sought, preset, paperHopSamples);
    return new Engine(
        new Plan(montage, sought, detectors, mains, scorers, features, List.of()), listener);
  }
}
