package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslInlet;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.stream.OfferResult;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "watch",
    description = {
      "Find events in a live LSL stream.",
      "Prints detect's table, a row as each event closes, until the stream ends or Ctrl-C. Time 0"
          + " is the first sample received."
    },
    footer = {"", "Example: sharpwave watch --stream amplifier --montage bipolar --markers"})
final class WatchCommand implements Callable<Integer> {
  private static final int MAX_PULL_FRAMES = 256;
  private static final Duration PULL_TIMEOUT = Duration.ofMillis(200);
  private static final Duration SILENCE = Duration.ofSeconds(2);

  private final Console console;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      required = true,
      description = "The stream's name, as 'sharpwave streams' lists it.")
  String streamName = "";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      converter = Values.Seconds.class,
      description = "Stop after N seconds of signal.")
  @Nullable Duration length;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      arity = "0..1",
      description = "Also publish events as an LSL marker stream. Default name: STREAM-events.")
  @Nullable String markersName;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description = "How long to wait for the stream to appear. Default: 10.")
  Duration timeout = Duration.ofSeconds(10);

  @Mixin DetectorOptions options = new DetectorOptions();
  @Mixin ChannelOptions channels = new ChannelOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  WatchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Consumer<Detector.Builder> settings = options.load(false);
    Lsl lsl = lslOptions.open();
    // The markers come first, so that their readers can connect before there is any event.
    try (var markers = openMarkers(lsl);
        var inlet = lsl.open(streamName, timeout)) {
      inlet.warnings().forEach(console::warn);
      var table = new LiveTable(console);
      var builder =
          Pipeline.builder(inlet.signal())
              .detector(settings)
              .detector(detector -> detector.channels(searched(inlet.signal())))
              .threads(options.threads)
              .jmx(streamName.isBlank() ? "watch" : streamName)
              .subscribe(table);
      if (markers != null) {
        builder.publishMarkers(lsl, markers);
      }
      Pipeline pipeline = builder.start();
      try (pipeline) {
        console.note("Watching '" + streamName + "': " + inlet.signal() + ". Ctrl-C stops.");
        table.printHeader();
        follow(inlet, pipeline, table);
      }
      table.checkComplete(pipeline.metrics().missedNotices());
    } catch (InterruptedException e) {
      console.note("Stopped.");
    }
    return Sharpwave.DONE;
  }

  private Predicate<String> searched(SignalSpec signal) {
    ChannelChoice choice = ChannelChoice.of(signal.labels(), channels.wanted, channels.excluded);
    choice
        .unmatchedExclusions()
        .forEach(name -> console.warn("there is no channel '" + name + "' to exclude"));
    return options.allChannels || !channels.wanted.isEmpty()
        ? choice
        : choice.and(ChannelLabels::isEeg);
  }

  private @Nullable MarkerOutlet openMarkers(Lsl lsl) throws LslException {
    if (markersName == null) {
      return null;
    }
    String name = markersName.isEmpty() ? streamName + "-events" : markersName;
    MarkerOutlet outlet = lsl.markerOutlet(name);
    console.note("Publishing events as '" + name + "'.");
    return outlet;
  }

  private void follow(LslInlet inlet, Pipeline pipeline, LiveTable table) throws LslException {
    try {
      feed(inlet, pipeline, table);
    } catch (InterruptedException e) {
      console.note("Stopped.");
    } catch (LslException e) {
      // LSL has no goodbye: a source that has finished looks like one that has crashed.
      if (e.reason() != LslException.Reason.LOST) {
        throw e;
      }
      console.warn(String.valueOf(e.getMessage()));
    }
  }

  // Fed from here instead of attached, so that --seconds ends on an exact frame.
  private void feed(LslInlet inlet, Pipeline pipeline, LiveTable table)
      throws LslException, InterruptedException {
    float[] samples = new float[MAX_PULL_FRAMES * inlet.signal().channelCount()];
    double[] timestamps = new double[MAX_PULL_FRAMES];
    double seconds = length == null ? Double.POSITIVE_INFINITY : Values.seconds(length);
    long framesLeft = Math.round(seconds * inlet.signal().sampleRateHz());
    long startNanos = System.nanoTime();
    long lastFrameNanos = startNanos;
    while (framesLeft > 0) {
      table.checkOutput();
      int frames = (int) Math.min(framesLeft, inlet.pull(samples, timestamps, PULL_TIMEOUT));
      long now = System.nanoTime();
      if (frames > 0) {
        lastFrameNanos = now;
      } else if (now - startNanos > seconds * 1e9 && now - lastFrameNanos > SILENCE.toNanos()) {
        console.warn("the time is up, and the stream has been silent for some of it");
        return;
      }
      double offsetSeconds = inlet.clockOffsetSeconds();
      for (int f = 0; f < frames; f++) {
        timestamps[f] += offsetSeconds;
      }
      if (pipeline.put(samples, timestamps, frames) != OfferResult.ACCEPTED) {
        return;
      }
      framesLeft -= frames;
    }
  }
}
