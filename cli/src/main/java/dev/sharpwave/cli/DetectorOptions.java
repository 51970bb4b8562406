package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import java.io.IOException;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code detect} and {@code watch} share, so that both find the same events. */
final class DetectorOptions {
  @Mixin JudgingOptions judging = new JudgingOptions();

  @Mixin MontageOption montage = new MontageOption();

  @Option(
      names = "--all-channels",
      description =
          "Search even channels that are marked bad, or as ECG, EOG, EMG, trigger or the like.")
  boolean allChannels;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Values.Threads.class,
      description = "Split the channels over N threads; the events are the same. Default: 1.")
  int threads = 1;

  /** Reads the model file, and returns what applies every option but the threads. */
  Consumer<Detector.Builder> load(boolean channelsWereNamed) throws IOException {
    return judging
        .load()
        .andThen(
            builder -> {
              builder.montage(montage.montage);
              if (allChannels || channelsWereNamed) {
                builder.channels(label -> true);
              }
            });
  }
}
