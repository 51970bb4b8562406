package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that decide which events a detector reports on a channel. */
final class JudgingOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Mixin MethodOptions method = new MethodOptions();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model file (.swm) to use instead of the built-in one.")
  @Nullable Path modelFile;

  @Option(
      names = "--sensitivity",
      paramLabel = "S",
      converter = Values.Fraction.class,
      description = "From 0, only the surest events, to 1. Default: ${DEFAULT-VALUE}.")
  double sensitivity = 0.5;

  @Option(
      names = "--hop",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description = "How far the paper preset's window slides at a time. Default: one sample.")
  @Nullable Duration hop;

  @Option(
      names = "--clean",
      paramLabel = "SECONDS",
      arity = "0..1",
      fallbackValue = "60",
      converter = Values.Seconds.class,
      description = "Remove blinks and heartbeat by ICA, calibrated on the first 60 s or SECONDS.")
  @Nullable Duration calibration;

  /** Reads the model file, and returns what applies the options. */
  Consumer<Detector.Builder> load() throws IOException {
    if (modelFile != null && method.preset != null) {
      throw new ParameterException(
          command.commandLine(), "give --model or --preset, not both: a model knows its preset");
    }
    Model model = modelFile == null ? null : Model.load(modelFile);
    return builder -> {
      builder.mains(method.mains).sensitivity(sensitivity);
      if (!method.kinds.isEmpty()) {
        builder.detect(method.kinds());
      }
      if (method.preset != null) {
        builder.preset(method.preset);
      }
      if (model != null) {
        builder.model(model);
      }
      if (calibration != null) {
        builder.removeArtifacts(Values.seconds(calibration), ForkJoinPool.commonPool());
      }
      if (hop != null) {
        builder.windowHopSeconds(Values.seconds(hop));
      }
    };
  }
}
