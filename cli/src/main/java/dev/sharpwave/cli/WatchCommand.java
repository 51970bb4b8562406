package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Set;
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
      "Prints detect's table, a row as each event closes, until Ctrl-C. It waits for a stream that starts late, and reconnects to one that is lost. Time 0 is the first sample received, and time counts on through an outage."
    },
    footer = {
      "",
      "Example: sharpwave watch --stream amplifier --montage bipolar --journal bed4.jsonl"
    })
final class WatchCommand implements Callable<Integer> {
  private static final Duration CHECK_PERIOD = Duration.ofMillis(200);
  private static final Duration EXTRA_WAIT = Duration.ofSeconds(10);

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
      description = "Stop after N seconds of signal time, outages included.")
  @Nullable Duration length;

  @Option(names = "--no-reconnect", description = "Stop when the stream ends, as a replay does.")
  boolean once;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      arity = "0..1",
      description =
          "Also publish events and alerts as an LSL marker stream. Default name: STREAM-events.")
  @Nullable String markersName;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description =
          "Give up if the stream has not appeared by then. Default: never, or with --seconds N after N + 10.")
  @Nullable Duration timeout;

  @Mixin DetectorOptions options = new DetectorOptions();
  @Mixin ChannelOptions channels = new ChannelOptions();
  @Mixin BedsideOptions bedside = new BedsideOptions();
  @Mixin MonitorOptions monitoring = new MonitorOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  WatchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Consumer<Detector.Builder> settings = options.load(false);
    Lsl lsl = lslOptions.open();
    var table = new LiveTable(console, "'" + streamName + "'");
    var builder =
        Pipeline.builder(lsl, streamName)
            .reconnect(!once)
            .detector(settings)
            .detector(this::chooseChannels)
            .threads(options.threads)
            .jmx(streamName.isBlank() ? "watch" : streamName)
            .subscribe(table)
            .subscribeAlerts(new AlertLines(console));
    bedside.applyTo(builder);
    if (length != null) {
      builder.stopAfter(length);
    }
    // The markers come first, so that their readers can connect before there is any event.
    try (var monitor =
            monitoring.open(console, streamName, Set.copyOf(options.judging.method.kinds));
        var markers = openMarkers(lsl)) {
      if (monitor != null) {
        builder.subscribe(monitor.tap());
      }
      if (markers != null) {
        builder.publishMarkers(lsl, markers);
      }
      Pipeline pipeline = builder.start();
      try (pipeline) {
        bedside.started(pipeline);
        if (monitor != null) {
          monitor.serve(pipeline);
        }
        follow(pipeline, table);
      }
      table.checkComplete(pipeline.metrics().missedNotices());
    }
    return Sharpwave.DONE;
  }

  private void follow(Pipeline pipeline, LiveTable table) throws IOException {
    Duration patience = length == null ? ChronoUnit.FOREVER.getDuration() : length.plus(EXTRA_WAIT);
    try {
      pipeline.awaitConnected(timeout == null ? patience : timeout);
      while (!pipeline.awaitClosed(CHECK_PERIOD)) {
        table.checkOutput();
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    }
  }

  private void chooseChannels(Detector.Builder detector) {
    ChannelChoice choice =
        ChannelChoice.of(detector.signal().labels(), channels.wanted, channels.excluded);
    choice
        .unmatchedExclusions()
        .forEach(name -> console.warn("there is no channel '" + name + "' to exclude"));
    detector.channels(searched(choice));
  }

  private Predicate<String> searched(ChannelChoice choice) {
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
}
