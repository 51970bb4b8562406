package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Stage;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.EngineOptions;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Searches an earlier signal with an engine of its own that nobody hears, so that neither its
 * notices nor its frames count in what follows.
 */
final class Primer {
  private Primer() {}

  /** Has {@code live}, which was built from this plan and has had no frame, learn from it. */
  static void prime(
      Engine live,
      Plan plan,
      EngineOptions options,
      Supplier<List<Stage>> newStages,
      EarlierSignal earlier) {
    // The others need no background, or learn it in two seconds.
    List<EventDetector> slow =
        plan.detectors().stream().filter(d -> d.kind() == EventKind.SEIZURE).toList();
    if (slow.isEmpty()) {
      return;
    }
    var unheard =
        new Engine(
            plan.withOnly(slow),
            new EngineOptions(options.executor(), options.threads(), List.of(), List.of()),
            event -> {});
    List<Stage> stages = newStages.get();
    int channels = plan.derivation().recordedChannels();
    boolean whole =
        earlier.play(
            (samples, frames) -> {
              float[] staged =
                  stages.isEmpty() ? samples : Arrays.copyOf(samples, frames * channels);
              stages.forEach(stage -> stage.process(staged, frames));
              unheard.process(staged, 0, frames);
            },
            frames -> {
              stages.forEach(stage -> stage.skip(frames));
              unheard.skip(frames);
            });
    if (whole) {
      live.primeFrom(unheard);
    }
  }
}
