package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.BandOptions;
import dev.sharpwave.cli.internal.options.ChannelOptions;
import dev.sharpwave.cli.internal.options.SearchOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What is the same for a bed of a ward as for the one bed of watch. */
final class BedOptions {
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

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after N s, outages included.")
  @Nullable Duration length;

  @Option(names = "--no-reconnect", description = "Stop when the stream ends, as a replay does.")
  boolean once;

  @Mixin BandOptions bands = new BandOptions();
  @Mixin SearchOptions search = new SearchOptions();
  @Mixin ChannelOptions channels = new ChannelOptions();
  @Mixin BedsideOptions bedside = new BedsideOptions();

  void check(Subcommand command) {
    if (markersName == null) {
      command.refuse("--rising-markers", "needs --markers");
    }
    if (windowsName == null) {
      command.refuse("--band --paper-features --window-hop", "needs --windows");
    }
  }
}
