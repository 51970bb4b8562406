package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.EventsTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A subscriber that prints each event at once, and keeps what went wrong for the command. */
final class LiveTable implements Listener {
  private final Console console;
  private final String subject;

  private volatile @Nullable UncheckedIOException outputFailure;
  private volatile boolean incomplete;
  private boolean connected;

  LiveTable(Console console, String subject) {
    this.subject = subject;
    this.console = console;
  }

  /** A seizure's row comes only at its end, which is too late to be the first word of it. */
  @Override
  public void onProvisional(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      console.note(
          String.format(
              Locale.ROOT,
              "at %.2f s: a seizure is under way since %.2f s, led by %s",
              event.detectedAtSeconds(),
              event.onsetSeconds(),
              event.channel()));
    }
  }

  @Override
  public void onWithdrawn(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      console.note(
          String.format(
              Locale.ROOT,
              "the seizure since %.2f s is withdrawn: it did not last",
              event.onsetSeconds()));
    }
  }

  @Override
  public void onEvent(Event event) {
    print(EventsTable.row(event));
  }

  @Override
  public void onStatus(Status status) {
    switch (status.kind()) {
      case SOURCE_CONNECTED -> {
        if (!connected) {
          print(EventsTable.header());
        }
        console.note(
            connected
                ? FileSearch.timed(status)
                : "Watching " + subject + "; " + status.message() + ". Ctrl-C stops.");
        connected = true;
      }
      case SOURCE_RESTORED, CAUGHT_UP -> console.note(FileSearch.timed(status));
      case PIPELINE_FAILED -> {
        incomplete = true;
        // A failure to connect becomes the command's error.
        if (connected) {
          console.warn(status);
        }
      }
      default -> console.warn(status);
    }
  }

  /**
   * Throws on the command's thread if nobody reads the rows any more. A full disk stops nothing.
   */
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
    }
    if (incomplete || missedNotices > 0) {
      throw new IOException(
          incomplete
              ? "events may be missing: detection did not finish"
              : missedNotices
                  + " notices were lost: the table, a webhook or another sink did not take them in time");
    }
  }

  private void print(String line) {
    try {
      console.result(line);
      console.flush();
    } catch (UncheckedIOException e) {
      if (outputFailure == null && !(e instanceof Console.ReaderGone)) {
        console.warn("rows are being lost, but detection goes on: " + e.getMessage());
      }
      outputFailure = e;
    }
  }
}
