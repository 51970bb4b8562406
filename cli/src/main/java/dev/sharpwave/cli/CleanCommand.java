package dev.sharpwave.cli;

import dev.sharpwave.clean.internal.ArtifactMatrix;
import dev.sharpwave.clean.internal.Calibration;
import dev.sharpwave.clean.internal.Cleaner;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "clean",
    description = {
      "Remove blinks and heartbeat from a recording, and write it as EDF+.",
      "It fits on a calibration stretch, then cleans from the first sample on."
    },
    footer = {"", "Example: sharpwave clean night.edf night-clean.edf --calibration 120"})
final class CleanCommand implements Callable<Integer> {
  private static final int CHUNK_SAMPLES = 1 << 16;

  private final Console console;

  @Spec CommandSpec command = CommandSpec.create();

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
      converter = Values.Seconds.class,
      description = "The length of the stretch to fit on; 20 to 600 are used. Default: 300.")
  Duration calibrationLength = Duration.ofMinutes(5);

  @Option(
      names = "--calibration-start",
      paramLabel = "SECONDS",
      description = "Where that stretch begins. Default: 0.")
  double startSeconds;

  @Option(names = "--force", description = "Replace a file that exists.")
  boolean force;

  @Mixin InputOptions input = new InputOptions();

  CleanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path out = out();
    if (!(startSeconds >= 0)) {
      throw new ParameterException(
          command.commandLine(),
          "--calibration-start is " + startSeconds + "; it must be 0 or more");
    }
    OutputFile.check(out, force, List.of(file));
    ArtifactMatrix matrix;
    EdfCopy copy;
    long frames;
    try (Recording recording = open()) {
      recording.warnings().forEach(console::warn);
      matrix = fit(recording);
      copy = new EdfCopy(recording, console::warn);
      frames = recording.frameCount();
    }
    try (var progress = new Progress(console, "Cleaning", 2 * frames)) {
      // EDF's header needs each channel's range, so the signal is cleaned twice.
      clean(matrix, progress, 0, copy::survey);
      try (EdfWriter writer = copy.create(out)) {
        clean(matrix, progress, frames, (chunk, count) -> copy.write(writer, chunk, count));
        writer.commit();
      } catch (IllegalArgumentException e) {
        throw new IOException(out + " cannot be written: " + e.getMessage(), e);
      }
    }
    if (matrix.isIdentity()) {
      console.warn(matrix.summary());
    } else {
      console.note(matrix.summary());
    }
    console.note("Wrote " + out + ".");
    return Sharpwave.DONE;
  }

  private Path out() {
    Path out = outOption == null ? outParameter : outOption;
    if (out == null || (outOption != null && outParameter != null)) {
      throw new ParameterException(
          command.commandLine(), "name the file to write once: after IN, or with --out");
    }
    return out;
  }

  private Recording open() throws IOException {
    return Recording.open(file, input.toReadOptions().withEveryChannel());
  }

  private ArtifactMatrix fit(Recording recording) throws IOException, InterruptedException {
    SignalSpec signal = recording.signal();
    long startFrame = Math.round(startSeconds * signal.sampleRateHz());
    if (startFrame >= recording.frameCount()) {
      throw new IOException(
          file + " ends before the calibration's start at " + startSeconds + " s");
    }
    // Channels that are marked bad or measure no voltage are copied, and nothing more.
    Set<String> ignored = new HashSet<>(signal.labels());
    try (Recording usual = Recording.open(file, input.toReadOptions())) {
      usual.signal().labels().forEach(ignored::remove);
    }
    var calibration = new Calibration(signal, Values.seconds(calibrationLength), ignored);
    float[] chunk = new float[CHUNK_SAMPLES];
    long done = 0;
    for (int count; !calibration.isFull() && (count = read(recording, chunk)) > 0; done += count) {
      int early = (int) Math.max(0, Math.min(count, startFrame - done));
      calibration.add(chunk, early, count - early);
    }
    return calibration.fit();
  }

  private interface Sink {
    void accept(float[] interleaved, int frames) throws IOException;
  }

  private void clean(ArtifactMatrix matrix, Progress progress, long doneBefore, Sink sink)
      throws IOException, InterruptedException {
    try (Recording recording = open()) {
      var cleaner = new Cleaner(matrix, recording.signal().sampleRateHz(), /* fadeIn= */ false);
      float[] chunk = new float[CHUNK_SAMPLES];
      long done = doneBefore;
      for (int count; (count = read(recording, chunk)) > 0; done += count) {
        cleaner.apply(chunk, 0, count);
        sink.accept(chunk, count);
        progress.advanceTo(done);
      }
    }
  }

  private static int read(Recording recording, float[] chunk)
      throws IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return recording.read(chunk, chunk.length / recording.signal().channelCount());
  }
}
