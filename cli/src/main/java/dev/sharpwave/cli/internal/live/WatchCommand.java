package dev.sharpwave.cli.internal.live;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.LslOptions;
import dev.sharpwave.cli.internal.options.MonitorOptions;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.viewer.Monitor;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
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
  private static final String OUTPUT_CLOSED =
      "standard output was closed, so the stream is no longer watched";

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      required = true,
      description = "The stream's name, as 'sharpwave streams' lists it. Required.")
  String streamName = "";

  @Option(
      names = "--bed",
      paramLabel = "NAME",
      description = "What alerts call the bed. Default: the stream's name.")
  @Nullable String bedName;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "Give up if the stream has not appeared by then. By default it waits for ever, or 10 s longer than --seconds.")
  @Nullable Duration timeout;

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description =
          "Append events, alerts and outages to FILE as JSON Lines. Alerts in it that nobody acknowledged are raised again.")
  @Nullable Path journal;

  @Option(
      names = "--record",
      paramLabel = "FOLDER",
      description = "Record the signal into FOLDER, as BDF+ files of up to an hour.")
  @Nullable Path recording;

  @Mixin BedOptions options = new BedOptions();
  @Mixin MonitorOptions monitoring = new MonitorOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  @Override
  protected boolean runsLong() {
    return true;
  }

  @Override
  protected int run() throws IOException {
    options.check(this);
    if (journal == null) {
      refuse("--acknowledge-earlier", "needs --journal");
    }
    if (recording == null) {
      refuse("--record-limit", "needs --record");
    }
    String name =
        Stream.of(bedName, streamName, "watch")
            .filter(text -> text != null && !text.isBlank())
            .findFirst()
            .orElseThrow();
    var table = new LiveTable(console, "'" + streamName + "'", null);
    try (var bed =
            new Bed(
                name,
                streamName,
                options,
                new Bed.Places(journal, recording, options.bedside.clips),
                table,
                lslOptions.open(),
                console);
        var server = monitoring.open(console)) {
      if (server != null) {
        bed.builder.subscribe(bed.watched.tap());
      }
      Pipeline pipeline = bed.start();
      try (pipeline) {
        if (server != null) {
          server.serve(Monitor.routes(bed.watched));
        }
        follow(pipeline, table);
      }
      table.checkComplete(pipeline.metrics().missedNotices());
    }
    return DONE;
  }

  private void follow(Pipeline pipeline, LiveTable table) throws IOException {
    Duration usual =
        options.length == null ? ChronoUnit.FOREVER.getDuration() : options.length.plus(EXTRA_WAIT);
    try {
      pipeline.awaitConnected(timeout == null ? usual : timeout);
      while (!pipeline.awaitClosed(CHECK_PERIOD)) {
        table.checkOutput();
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    } catch (Console.ReaderGone gone) {
      pipeline.close(OUTPUT_CLOSED);
      // With only a table, as under "| head", that was the reader's wish.
      if (journal != null
          || recording != null
          || monitoring.isOn()
          || !options.bedside.webhooks.isEmpty()) {
        throw new IOException(OUTPUT_CLOSED, gone);
      }
      throw gone;
    }
  }
}
