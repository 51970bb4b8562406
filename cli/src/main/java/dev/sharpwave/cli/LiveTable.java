package dev.sharpwave.cli;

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
                ? Console.timed(status)
                : "Watching " + subject + "; " + status.message() + ". Ctrl-C stops.");
        connected = true;
      }
      case SOURCE_RESTORED, CAUGHT_UP -> console.note(Console.timed(status));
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

  /** Throws on the command's thread if a row could not be printed. */
  void checkOutput() {
    UncheckedIOException failure = outputFailure;
    if (failure != null) {
      throw failure;
    }
  }

  /** Once the pipeline has closed, throws unless every event was printed. */
  void checkComplete(long missedNotices) throws IOException {
    checkOutput();
    if (incomplete || missedNotices > 0) {
      throw new IOException(
          "events may be missing: "
              + (incomplete ? "detection did not finish" : "they were not read fast enough"));
    }
  }

  private void print(String line) {
    try {
      console.result(line);
      console.flush();
    } catch (UncheckedIOException e) {
      outputFailure = e;
    }
  }
}
