package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.LslOptions;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.SignalOutlet;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.text.internal.OptionValues;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** Serves a recording as a live stream. */
@Command(
    name = "replay",
    description = {
      "Play a recording as a live LSL stream.",
      "It starts when the first consumer connects, so that no sample is missed."
    },
    footer = "%nExample: sharpwave replay night.edf & sharpwave watch --stream night")
public final class ReplayCommand extends Subcommand {
  private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(30);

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
      converter = Speed.class,
      description = "Play at X times real time, or with max as fast as consumers read. Default: 1.")
  double speed = 1;

  @Option(names = "--loop", description = "Start again at the end, until Ctrl-C.")
  boolean loop;

  @Option(names = "--no-wait", description = "Start at once, without waiting for a consumer.")
  boolean noWait;

  @Mixin InputOptions input = new InputOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  static final class Speed implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return text.equals("max") ? Double.POSITIVE_INFINITY : OptionValues.number(text, 1e-3, 1e9);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage() + ", or max");
      }
    }
  }

  @Override
  protected int run() throws IOException {
    try {
      serve();
    } catch (InterruptedException | IOException e) {
      // Ctrl-C during a read closes the file.
      if (e instanceof IOException failure && !Thread.interrupted()) {
        throw failure;
      }
      console.note("Stopped.");
    }
    return DONE;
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
        var progress = new Progress(console, "Playing")) {
      if (!recording.signal().equals(signal)) {
        throw new IOException(file + ": its rate or channels changed while it was being served");
      }
      // A gap goes out as NaN, so that a consumer that counts samples keeps true time.
      for (int frames; (frames = recording.read(player.samples(), player.chunkFrames())) > 0; ) {
        if (!player.send(frames)) {
          console.warn("a consumer missed some frames");
        }
        progress.accept((double) (player.position() - start) / recording.frameCount());
      }
    }
  }
}
