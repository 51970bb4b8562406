package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code detect} and {@code watch} share, so that both find the same events. */
final class DetectorOptions {
  @Option(
      names = "--events",
      paramLabel = "KIND",
      split = ",",
      converter = Values.KindWord.class,
      description = "What to look for: spike, hfo. Default: every kind that the rate allows.")
  List<EventKind> kinds = new ArrayList<>();

  @Option(
      names = "--montage",
      paramLabel = "M",
      converter = Values.MontageWord.class,
      description = "as-recorded (default), bipolar (HL1 and HL2 give HL1-HL2) or average.")
  Montage montage = Montage.AS_RECORDED;

  @Option(
      names = "--mains",
      paramLabel = "HZ",
      converter = Values.MainsWord.class,
      description = "The mains hum to remove: 50, 60, auto (default) or off.")
  Mains mains = Mains.AUTO;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model file (.swm) to use instead of the built-in one.")
  @Nullable Path modelFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Values.Threads.class,
      description = "Split the channels over N threads; the events are the same. Default: 1.")
  int threads = 1;

  /** Reads the model file, and returns what applies every option but the threads. */
  Consumer<Detector.Builder> load() throws IOException {
    Model model = modelFile == null ? null : Model.load(modelFile);
    return builder -> {
      builder.montage(montage).mains(mains);
      if (!kinds.isEmpty()) {
        builder.detect(kinds.stream().distinct().toArray(EventKind[]::new));
      }
      if (model != null) {
        builder.model(model);
      }
    };
  }
}
