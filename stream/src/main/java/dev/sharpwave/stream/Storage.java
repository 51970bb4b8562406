package dev.sharpwave.stream;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.journal.internal.Clips;
import dev.sharpwave.journal.internal.Journal;
import dev.sharpwave.stream.internal.SignalTap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pipeline's journal and clips, either of which it may lack. Thread-safe. */
final class Storage {
  private final @Nullable Journal journal;
  private final @Nullable Clips clips;
  private volatile @Nullable Thread clipThread;
  private volatile boolean started;

  /** Opens what the settings ask for. */
  Storage(Settings settings) {
    try {
      journal = settings.journal == null ? null : Journal.open(settings.journal);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    try {
      clips =
          settings.clipFolder == null
              ? null
              : new Clips(settings.clipFolder, settings.clipSideSeconds, journal);
    } catch (IOException e) {
      abandon();
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  void start(Threads threads) {
    if (journal != null) {
      threads.start("journal", journal);
    }
    started = true;
    if (clips != null) {
      clipThread = threads.start("clips", clips);
    }
  }

  List<SignalTap> taps() {
    return clips == null ? List.of() : List.of(clips);
  }

  List<AlertNotice> unacknowledged() {
    return journal == null ? List.of() : journal.unacknowledged();
  }

  /** Queues a notice to be stored, and returns a ticket for {@link #await}. Never waits. */
  long add(Object notice) {
    if (clips != null
        && notice instanceof Alert alert
        && alert.phase() == Alert.Phase.RAISED
        && alert.cause() != Alert.Cause.STORAGE
        && !alert.fromEarlierRun()) {
      clips.keep(alert);
    }
    return journal == null ? Journal.NO_TICKET : journal.add(notice);
  }

  void await(long ticket) throws InterruptedException {
    if (journal != null && ticket != Journal.NO_TICKET) {
      journal.await(ticket);
    }
  }

  /** Why the journal cannot be written just now, or null. */
  @Nullable String journalTrouble() {
    return journal == null ? null : journal.trouble();
  }

  @Nullable String clipTrouble() {
    return clips == null ? null : clips.trouble();
  }

  /** Writes the clips that are due, waiting for them until the deadline. */
  void finishClips(long deadlineNanos) {
    Thread thread = clipThread;
    if (clips != null && thread != null) {
      clips.finish();
      Threads.join(thread, deadlineNanos);
    }
  }

  /** Ends the journal with a line that says how much signal the run covered. */
  void finish(Metrics metrics) {
    if (journal != null) {
      journal.remark(
          "stopped",
          "signal_seconds",
          metrics.signalSeconds(),
          "missing_seconds",
          metrics.missingSeconds());
      journal.finish();
    }
  }

  /** Lets go of the files of a pipeline that could not start. */
  void abandon() {
    finishClips(System.nanoTime());
    if (journal != null) {
      journal.finish();
      if (!started) {
        journal.run();
      }
    }
  }
}
