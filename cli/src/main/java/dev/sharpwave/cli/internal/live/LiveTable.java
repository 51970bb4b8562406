package dev.sharpwave.cli.internal.live;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.text.internal.Tsv;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A subscriber that prints each event at once, and keeps what went wrong for the command. */
final class LiveTable implements Listener {
  private final Console console;
  private final String subject;
  private final @Nullable String bed;
  private final String heading;

  private volatile @Nullable UncheckedIOException outputFailure;
  private volatile boolean incomplete;
  private boolean connected;

  /**
   * With a bed, it is one of a ward's tables, whose rows and messages name theirs under one header.
   */
  LiveTable(Console console, String subject, @Nullable String bed) {
    this.bed = bed;
    heading = bed == null ? "" : bed + ": ";
    this.subject = subject;
    this.console = console;
  }

  /** The row of an event that lasts comes only at its end, so its start is told at once. */
  @Override
  public void onProvisional(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      console.note(
          heading
              + "at %s s: a seizure is under way since %s s, led by %s"
                  .formatted(
                      time(event.detectedAtSeconds()),
                      time(event.onsetSeconds()),
                      event.channel()));
    } else if (event.kind() == EventKind.PERIODIC) {
      console.note(
          heading
              + "at %s s: %s periodic discharges are under way since %s s, largest on %s"
                  .formatted(
                      time(event.detectedAtSeconds()),
                      event.subtype().orElseThrow(),
                      time(event.onsetSeconds()),
                      event.channel()));
    }
  }

  @Override
  public void onWithdrawn(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      String since = time(event.onsetSeconds());
      console.note(
          heading + "the seizure since " + since + " s is withdrawn, because it did not last");
    }
  }

  @Override
  public void onEvent(Event event) {
    if (!event.endSeen()) {
      console.warn(
          heading
              + (event.kind() == EventKind.SEIZURE
                  ? "the seizure since "
                  : "the run of discharges since ")
              + time(event.onsetSeconds())
              + " s went out of sight, and may not be over");
    }
    print(EventsTable.row(event) + (bed == null ? "" : "\t" + Tsv.cell(bed)));
  }

  @Override
  public void onStatus(Status status) {
    switch (status.kind()) {
      case SOURCE_CONNECTED -> {
        if (!connected && bed == null) {
          print(EventsTable.header());
        }
        String start = "Watching " + subject + "; " + status.message() + ". Ctrl-C stops.";
        console.note(heading + (connected ? FileSearch.timed(status) : start));
        connected = true;
      }
      case SOURCE_RESTORED, CAUGHT_UP, SEIZURE_SEARCH_RESUMED ->
          console.note(heading + FileSearch.timed(status));
      case PIPELINE_FAILED -> {
        incomplete = true;
        // A failure to connect becomes the command's error.
        if (connected) {
          console.warn(heading + FileSearch.timed(status));
        }
      }
      default -> console.warn(heading + FileSearch.timed(status));
    }
  }

  boolean isReaderGone() {
    return outputFailure instanceof Console.ReaderGone;
  }

  /** Throws if nobody reads the rows any more. A full disk stops nothing. */
  void checkOutput() {
    if (outputFailure instanceof Console.ReaderGone gone) {
      throw gone;
    }
  }

  /** Once the pipeline has closed, throws unless every event was printed. */
  void checkComplete(long missedNotices) throws IOException {
    UncheckedIOException failure = outputFailure;
    if (failure != null) {
      throw failure;
    } else if (incomplete) {
      throw new IOException("events may be missing, because detection did not finish");
    } else if (missedNotices > 0) {
      throw new IOException(
          missedNotices
              + " notices were lost, because the table, a webhook or another receiver was too slow");
    }
  }

  private static String time(double seconds) {
    return Numbers.cell(seconds, 2);
  }

  void print(String line) {
    try {
      console.result(line);
      console.flush();
    } catch (UncheckedIOException e) {
      if (outputFailure == null && !(e instanceof Console.ReaderGone)) {
        console.warn(heading + "rows are being lost, but detection goes on: " + e.getMessage());
      }
      outputFailure = e;
    }
  }
}
