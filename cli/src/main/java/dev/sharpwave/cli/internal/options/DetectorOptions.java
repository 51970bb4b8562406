package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide which events a detector reports on a channel. */
public final class DetectorOptions {
  @Mixin public MethodOptions method = new MethodOptions();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Use this model file (.swm) instead of the built-in model.")
  @Nullable Path modelFile;

  @Option(
      names = "--sensitivity",
      paramLabel = "S",
      description =
          "How readily to report an event, from 0 (only the surest) to 1. Default: ${DEFAULT-VALUE}.")
  @Range(min = 0, max = 1)
  public double sensitivity = 0.5;

  @Option(
      names = "--hop",
      paramLabel = "SECONDS",
      description = "With --preset paper, the step between windows. Default: one sample.")
  @Nullable Duration hop;

  @Option(
      names = "--clean",
      paramLabel = "SECONDS",
      arity = "0..1",
      fallbackValue = "60",
      description =
          "Remove blinks and heartbeat, after learning their pattern from the first 60 s of signal, or the first SECONDS.")
  @Nullable Duration calibration;

  /** The files that these options read. */
  public List<Path> files() {
    return Stream.ofNullable(modelFile).toList();
  }

  /** Reads the model file, and returns what applies the options. */
  public Consumer<Detector.Builder> load() throws IOException {
    if (modelFile != null && method.preset != null) {
      throw new UsageException("give --model or --preset, not both: a model knows its preset");
    }
    Model model = modelFile == null ? null : Model.load(modelFile);
    if (model == null) {
      // Meanwhile the recording is opened. A failure comes again to the thread that needs the
      // model.
      Preset preset = Objects.requireNonNullElse(method.preset, Preset.DEFAULT);
      var unused = ForkJoinPool.commonPool().submit(() -> ShippedModel.of(preset));
    }
    return builder -> {
      builder.mains(method.mains).sensitivity(sensitivity);
      if (!method.kinds.isEmpty()) {
        builder.detect(method.kinds.toArray(EventKind[]::new));
      }
      Optional.ofNullable(method.preset).ifPresent(builder::preset);
      Optional.ofNullable(model).ifPresent(builder::model);
      Optional.ofNullable(hop).map(Converters::seconds).ifPresent(builder::windowHopSeconds);
      if (calibration != null) {
        builder.removeArtifacts(Converters.seconds(calibration), ForkJoinPool.commonPool());
      }
    };
  }
}
