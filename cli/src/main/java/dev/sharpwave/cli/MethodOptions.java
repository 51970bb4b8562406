package dev.sharpwave.cli;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.signal.Mains;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is sought and how: the options that training and detection share. */
final class MethodOptions {
  @Option(
      names = "--events",
      paramLabel = "KIND",
      split = ",",
      converter = Values.KindWord.class,
      description = "Which events: spike, hfo, seizure. Default: every kind that the input allows.")
  List<EventKind> kinds = new ArrayList<>();

  @Option(
      names = "--mains",
      paramLabel = "HZ",
      converter = Values.MainsWord.class,
      description = "The mains hum to remove: 50, 60, auto (default) or off.")
  Mains mains = Mains.AUTO;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      converter = Values.PresetWord.class,
      description =
          "default, or paper for the slow, plain detectors of Chaibi et al. and of Parikh et al. (2023).")
  @Nullable Preset preset;

  EventKind[] kinds() {
    return kinds.toArray(EventKind[]::new);
  }
}
