package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.options.SearchOptions;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.viewer.WatchedBed;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One bed's stream, with all that is done with it. Its pipeline can be started again after a
 * failure.
 */
final class Bed implements AutoCloseable {
  /** Where a bed keeps things. Each may be null. */
  record Places(@Nullable Path journal, @Nullable Path recording, @Nullable Path clips) {}

  final String name;
  final LiveTable table;
  final Pipeline.Builder builder;
  final WatchedBed watched;
  private final BedOptions options;
  private final String stream;
  private final Lsl lsl;
  private final Console console;
  private final SignalPages pages;
  private @Nullable MarkerOutlet markers;

  /** Checks the options and reads their files, but opens nothing. */
  Bed(
      String name,
      String stream,
      BedOptions options,
      Places places,
      LiveTable table,
      Lsl lsl,
      Console console)
      throws IOException {
    this.name = name;
    this.stream = stream;
    this.options = options;
    this.table = table;
    this.lsl = lsl;
    this.console = console;
    SearchOptions search = options.search;
    builder =
        Pipeline.builder(lsl, stream)
            .reconnect(!options.once)
            .detector(search.load())
            .detector(detector -> options.channels.applyTo(detector, search.allChannels, console))
            .threads(search.threads)
            .bed(name)
            .jmx(name)
            .subscribe(table)
            .subscribeAlerts(new AlertLines(console));
    options.bedside.applyTo(builder, places);
    if (options.length != null) {
      builder.stopAfter(options.length);
    }
    if (options.windowsName != null) {
      String windows = options.windowsName.isEmpty() ? stream + "-windows" : options.windowsName;
      builder.publishWindows(lsl, windows, options.bands.toOptions(options.windowHop));
      console.note("Publishing windows as '" + windows + "'.");
    }
    pages =
        new SignalPages(
            options.channels.toReadOptions(
                search.montage.applyTo(ReadOptions.defaults().withEveryChannel())),
            search.montage.builtIn());
    watched =
        new WatchedBed(
            name,
            Set.copyOf(search.detector.method.kinds),
            places.journal,
            places.recording == null
                ? null
                : new WatchedBed.Recording(
                    places.recording,
                    pages,
                    search.detector.files(),
                    search.detector.method.mains));
  }

  /** The markers come first, so that their readers can connect before there is any event. */
  Pipeline start() throws LslException {
    if (options.markersName != null && markers == null) {
      String events = options.markersName.isEmpty() ? stream + "-events" : options.markersName;
      markers = lsl.markerOutlet(events, name);
      console.note("Publishing events as '" + events + "'.");
      if (options.risingMarkers) {
        builder.publishRisingMarkers(lsl, markers);
      } else {
        builder.publishMarkers(lsl, markers);
      }
    }
    Pipeline pipeline = builder.start();
    options.bedside.started(pipeline);
    watched.show(pipeline);
    return pipeline;
  }

  @Override
  public void close() throws IOException {
    if (markers != null) {
      markers.close();
    }
    pages.close();
  }
}
