package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.BandOptions;
import dev.sharpwave.cli.internal.options.ChannelOptions;
import dev.sharpwave.cli.internal.options.LslOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds events in a live stream. */
@Command(
    name = "watch",
    description = {
      "Find events in a live stream of the Lab Streaming Layer (LSL).",
      "It prints the same table as detect, with a row as each event ends, until Ctrl-C. It waits for a stream that starts late, and reconnects to one that is lost. Times count from the first sample, and go on through an outage."
    },
    footer = "%nExample: sharpwave watch --stream amplifier --monitor --journal bed4.jsonl")
public final class WatchCommand extends Subcommand {
  private static final Duration CHECK_PERIOD = Duration.ofMillis(200);
  private static final Duration EXTRA_WAIT = Duration.ofSeconds(10);

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      required = true,
      description = "The stream's name, as 'sharpwave streams' lists it. Required.")
  String streamName = "";

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after N s, outages included.")
  @Nullable Duration length;

  @Option(names = "--no-reconnect", description = "Stop when the stream ends, as a replay does.")
  boolean once;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      arity = "0..1",
      description =
          "Also publish events and alerts as an LSL marker stream. Its default name is STREAM-events.")
  @Nullable String markersName;

  @Option(
      names = "--rising-markers",
      description =
          "Stamp each marker as it is sent, and put its onset in its text. Use it for readers that force stamps to rise.")
  boolean risingMarkers;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "Give up if the stream has not appeared by then. By default it waits for ever, or 10 s longer than --seconds.")
  @Nullable Duration timeout;

  @Option(
      names = "--windows",
      paramLabel = "NAME",
      arity = "0..1",
      description =
          "Also publish the features of each 150 ms window as an LSL stream. Its default name is STREAM-windows.")
  @Nullable String windowsName;

  @Option(
      names = "--window-hop",
      paramLabel = "SECONDS",
      description = "The time from one window to the next. Default: 0.15.")
  @Nullable Duration windowHop;

  @Mixin BandOptions bands = new BandOptions();
  @Mixin SearchOptions options = new SearchOptions();
  @Mixin ChannelOptions channels = new ChannelOptions();
  @Mixin BedsideOptions bedside = new BedsideOptions();
  @Mixin MonitorOptions monitoring = new MonitorOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  @Override
  protected int run() throws IOException {
    Consumer<Detector.Builder> settings = options.load();
    Lsl lsl = lslOptions.open();
    var table = new LiveTable(console, "'" + streamName + "'");
    var builder =
        Pipeline.builder(lsl, streamName)
            .reconnect(!once)
            .detector(settings)
            .detector(detector -> channels.applyTo(detector, options.allChannels, console))
            .threads(options.threads)
            .jmx(streamName.isBlank() ? "watch" : streamName)
            .subscribe(table)
            .subscribeAlerts(new AlertLines(console));
    bedside.applyTo(builder);
    if (length != null) {
      builder.stopAfter(length);
    }
    if (markersName == null) {
      refuse("--rising-markers", "needs --markers");
    }
    if (windowsName == null) {
      refuse("--band --paper-features --window-hop", "needs --windows");
    } else {
      String name = windowsName.isEmpty() ? streamName + "-windows" : windowsName;
      builder.publishWindows(lsl, name, bands.toOptions(windowHop));
      console.note("Publishing windows as '" + name + "'.");
    }
    Set<EventKind> asked = Set.copyOf(options.detector.method.kinds);
    // The markers come first, so that their readers can connect before there is any event.
    try (var monitor = monitoring.open(console, streamName, asked);
        var markers = openMarkers(lsl)) {
      if (monitor != null) {
        builder.subscribe(monitor.tap());
      }
      if (markers != null && risingMarkers) {
        builder.publishRisingMarkers(lsl, markers);
      } else if (markers != null) {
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
    return DONE;
  }

  private void follow(Pipeline pipeline, LiveTable table) throws IOException {
    Duration usual = length == null ? ChronoUnit.FOREVER.getDuration() : length.plus(EXTRA_WAIT);
    try {
      pipeline.awaitConnected(timeout == null ? usual : timeout);
      while (!pipeline.awaitClosed(CHECK_PERIOD)) {
        table.checkOutput();
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    }
  }

  private @Nullable MarkerOutlet openMarkers(Lsl lsl) throws LslException {
    if (markersName == null) {
      return null;
    }
    String name = markersName.isEmpty() ? streamName + "-events" : markersName;
    MarkerOutlet outlet = lsl.markerOutlet(name, streamName);
    console.note("Publishing events as '" + name + "'.");
    return outlet;
  }
}
