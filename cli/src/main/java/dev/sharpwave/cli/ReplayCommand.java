package dev.sharpwave.cli;

import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.SignalOutlet;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = {
      "Serve a recording as an LSL stream.",
      "It starts when the first consumer connects, which therefore misses no sample."
    },
    footer = {"", "Example: sharpwave replay night.edf & sharpwave watch --stream night"})
final class ReplayCommand implements Callable<Integer> {
  private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(30);

  private final Console console;

  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The stream's name. Default: the file's name without its extension.")
  @Nullable String name;

  @Option(
      names = "--speed",
      paramLabel = "X",
      converter = Values.Speed.class,
      description = "Play at X times real time; max is as fast as consumers read. Default: 1.")
  double speed = 1;

  @Option(names = "--loop", description = "Start again at the end, until Ctrl-C.")
  boolean loop;

  @Option(names = "--no-wait", description = "Start at once, without waiting for a consumer.")
  boolean noWait;

  @Mixin InputOptions input = new InputOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  ReplayCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try {
      serve();
    } catch (InterruptedException e) {
      console.note("Stopped.");
    } catch (IOException e) {
      // Ctrl-C during a read closes the file.
      if (!Thread.interrupted()) {
        throw e;
      }
      console.note("Stopped.");
    }
    return Sharpwave.DONE;
  }

  private void serve() throws IOException, InterruptedException {
    Lsl lsl = lslOptions.open();
    SignalSpec signal;
    try (var recording = Recording.open(file, input.toReadOptions())) {
      recording.warnings().forEach(console::warn);
      signal = recording.signal();
    }
    String streamName = name != null ? name : Siblings.stem(file);
    try (var outlet = lsl.signalOutlet(streamName, signal)) {
      console.note("Serving '" + streamName + "': " + signal + ".");
      if (!noWait) {
        console.note("Waiting for a consumer; Ctrl-C stops.");
        awaitConsumer(outlet);
      }
      var player = new Player(lsl, outlet, signal, speed);
      do {
        playOnce(player, signal);
      } while (loop);
      if (!outlet.close(DRAIN_TIMEOUT)) {
        throw new IOException("a consumer stopped reading, and missed the end of the recording");
      }
    }
  }

  private static void awaitConsumer(SignalOutlet outlet) throws InterruptedException {
    // In short waits, because one inside liblsl cannot be interrupted.
    while (!outlet.awaitConsumer(Duration.ofMillis(250))) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }

  private void playOnce(Player player, SignalSpec signal) throws IOException, InterruptedException {
    long start = player.position();
    try (var recording = Recording.open(file, input.toReadOptions());
        var progress = new Progress(console, "Playing", recording.frameCount())) {
      if (!recording.signal().equals(signal)) {
        throw new IOException(file + ": its rate or channels changed while it was being served");
      }
      // A gap goes out as NaN, so that a consumer that counts samples keeps true time.
      for (int frames; (frames = recording.read(player.samples(), player.chunkFrames())) > 0; ) {
        if (!player.send(frames)) {
          console.warn("a consumer missed some frames");
        }
        progress.advanceTo(player.position() - start);
      }
    }
  }
}
