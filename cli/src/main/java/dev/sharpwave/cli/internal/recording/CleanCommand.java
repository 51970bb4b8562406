package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.batch.internal.FileCleaner;
import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.file.internal.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a recording without its blinks and heartbeat. */
@Command(
    name = "clean",
    description = {
      "Remove blinks and heartbeat from a recording, and write it as EDF+.",
      "It learns their pattern from one stretch, by independent component analysis, and then cleans the whole recording."
    },
    footer = "%nExample: sharpwave clean night.edf night-clean.edf --calibration 120")
public final class CleanCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "IN", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT.edf",
      description = "The file to write.")
  @Nullable Path outParameter;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Another way to give OUT.edf.")
  @Nullable Path outOption;

  @Option(
      names = "--calibration",
      paramLabel = "SECONDS",
      description =
          "The length of the stretch to learn from. It needs 20 s, and uses at most 600. Default: 300.")
  Duration calibration = Duration.ofMinutes(5);

  @Option(
      names = "--calibration-start",
      paramLabel = "SECONDS",
      description = "Where that stretch begins. Default: 0.")
  double startSeconds;

  @Option(names = "--force", description = "Replace the output file if it exists.")
  boolean force;

  @Mixin InputOptions input = new InputOptions();

  @Override
  protected int run() throws IOException, InterruptedException {
    Path out = outOption == null ? outParameter : outOption;
    if (out == null || (outOption != null && outParameter != null)) {
      throw new UsageException("name the file to write once: after IN, or with --out");
    } else if (!(startSeconds >= 0)) {
      throw new UsageException("--calibration-start is " + startSeconds + "; it must be 0 or more");
    }
    OutputFile.check(out, force, List.of(file));
    double seconds = Converters.seconds(calibration);
    var cleaner =
        new FileCleaner(file, input.toReadOptions(), startSeconds, seconds, console::warn);
    try (var progress = new Progress(console, "Cleaning")) {
      cleaner.write(out, progress);
    }
    if (cleaner.removesNothing()) {
      console.warn(cleaner.summary());
    } else {
      console.note(cleaner.summary());
    }
    console.note("Wrote " + out + ".");
    return DONE;
  }
}
