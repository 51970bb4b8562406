package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.journal.internal.ClipRecorder;
import dev.sharpwave.journal.internal.Journal;
import dev.sharpwave.journal.internal.JournalLine;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pipeline's journal and clips, either of which it may lack. Thread-safe; adding never waits. */
public final class Storage {
  private final @Nullable Journal journal;
  private final @Nullable ClipRecorder clips;
  private volatile @Nullable Thread journalThread;
  private volatile @Nullable Thread clipThread;

  /** Opens what the settings ask for. */
  public Storage(Settings settings) {
    try {
      journal = settings.journal == null ? null : Journal.open(settings.journal);
      Path folder = settings.clipFolder;
      clips = folder == null ? null : new ClipRecorder(folder, settings.clipSideSeconds, journal);
    } catch (IOException e) {
      abandon();
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public void start(PipelineThreads threads) {
    journalThread = journal == null ? null : threads.start("journal", journal);
    clipThread = clips == null ? null : threads.start("clips", clips);
  }

  public List<SignalTap> taps() {
    return clips == null ? List.of() : List.of(clips);
  }

  List<AlertNotice> unacknowledged() {
    return journal == null ? List.of() : journal.unacknowledged();
  }

  Journal.@Nullable Ticket add(Event event) {
    return journal == null ? null : journal.add(JournalLine.of(event));
  }

  void add(Status status) {
    if (journal != null) {
      journal.add(JournalLine.of(status));
    }
  }

  Journal.@Nullable Ticket add(AlertNotice alert) {
    if (clips != null
        && alert.phase() == Alert.Phase.RAISED
        && alert.cause() != Alert.Cause.STORAGE
        && !alert.fromEarlierRun()) {
      clips.request(alert);
    }
    return journal == null ? null : journal.add(JournalLine.of(alert));
  }

  @Nullable String journalProblem() {
    return journal == null ? null : journal.problem();
  }

  @Nullable String clipProblem() {
    return clips == null ? null : clips.problem();
  }

  /** Writes the clips that were requested, and waits for that until the deadline. */
  public void finishClips(long deadlineNanos) {
    if (clips != null) {
      clips.finish();
      PipelineThreads.join(clipThread, deadlineNanos);
    }
  }

  /** Ends the journal with a line that says how much signal the run covered. */
  public void finishJournal(double signalSeconds, double missingSeconds) {
    if (journal != null) {
      journal.add(JournalLine.stopped(signalSeconds, missingSeconds));
      journal.finish();
    }
  }

  /** Closes the files of a pipeline that could not start. */
  public void abandon() {
    finishClips(System.nanoTime());
    if (journal != null) {
      journal.finish();
      if (journalThread == null) {
        journal.run();
      }
    }
  }
}
