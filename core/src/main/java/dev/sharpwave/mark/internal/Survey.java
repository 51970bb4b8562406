package dev.sharpwave.mark.internal;

import dev.sharpwave.clean.internal.ArtifactStage;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What one pass through a recording finds: its spectrogram, and what had to be left out.
 *
 * <p>Unlike the paper, it removes artifacts only on request. The shipped model learned from clips
 * too short to calibrate that, and it has not been shown to help.
 */
public record Survey(Spectrogram spectrogram, List<String> warnings) {
  private static final int LOWEST_RATE_HZ = 100;
  private static final int MOST_DAYS = 60;
  private static final double MOST_CALIBRATION_SECONDS = 120;
  private static final int DERIVED_FRAMES = 256;

  /**
   * Reads a newly opened recording to its end. With {@code withRhythm}, the rows also get the
   * seizure detector's features.
   *
   * @throws IllegalArgumentException if its rate, length or channels do not allow marking
   */
  public static Survey of(Recording recording, Montage montage, boolean clean, boolean withRhythm)
      throws IOException {
    Derivation derivation = Derivation.of(recording.signal(), montage);
    SignalSpec signal = derivation.output();
    // A rate worked out from time stamps can fall just short of the nominal one.
    if (Math.round(signal.sampleRateHz()) < LOWEST_RATE_HZ) {
      throw new IllegalArgumentException(
          "marking needs a rate of at least %s Hz, not %s Hz"
              .formatted(LOWEST_RATE_HZ, Text.plain(signal.sampleRateHz())));
    }
    double seconds = recording.frameCount() / signal.sampleRateHz();
    if (seconds > MOST_DAYS * 86_400.0) {
      throw new IllegalArgumentException(
          "the recording spans more than " + MOST_DAYS + " days, with its gaps; mark it in parts");
    }
    var builder = new SpectrogramBuilder(signal, (int) seconds);
    Optional<RhythmColumns> rhythm =
        withRhythm ? Optional.of(new RhythmColumns(derivation, (int) seconds)) : Optional.empty();
    float[] derived = new float[DERIVED_FRAMES * signal.channelCount()];
    List<String> warnings = new ArrayList<>();
    Optional<ArtifactStage> cleaner =
        clean
            ? Optional.of(
                new ArtifactStage(
                    recording.signal(),
                    Math.min(MOST_CALIBRATION_SECONDS, seconds / 2),
                    Runnable::run,
                    status -> warnings.add(status.message())))
            : Optional.empty();
    Playback.play(
        recording,
        (samples, frames) -> {
          cleaner.ifPresent(stage -> stage.process(samples, frames));
          rhythm.ifPresent(columns -> columns.engine.process(samples, 0, frames));
          for (int first = 0; first < frames; first += DERIVED_FRAMES) {
            int count = Math.min(DERIVED_FRAMES, frames - first);
            derivation.apply(samples, first, count, derived);
            builder.accept(derived, count);
          }
        },
        gap -> {
          cleaner.ifPresent(stage -> stage.skip(gap));
          rhythm.ifPresent(columns -> columns.engine.skip(gap));
          builder.skip(gap);
        });
    note(warnings, "left out, as not EEG: ", derivation.rejected());
    note(warnings, "left out, as in no pair of the montage: ", derivation.unused());
    note(warnings, "left out while flat or invalid: ", builder.faultyChannels());
    Spectrogram spectrogram = builder.finish();
    return new Survey(
        rhythm.map(columns -> columns.addTo(spectrogram)).orElse(spectrogram),
        List.copyOf(warnings));
  }

  private static void note(List<String> warnings, String what, List<String> labels) {
    if (!labels.isEmpty()) {
      warnings.add(what + ChannelLabels.some(labels));
    }
  }
}
