package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.alert.internal.UnfinishedSeizure;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.control.EarlierSignal;
import dev.sharpwave.journal.internal.Journal;
import dev.sharpwave.journal.internal.JournalLine;
import dev.sharpwave.record.internal.RecordedPast;
import dev.sharpwave.record.internal.Recorder;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline's journal, recording and clips, any of which it may lack. Thread-safe; adding never
 * waits.
 */
public final class Storage {
  public final BedClock clock;
  private final @Nullable Journal journal;
  private final @Nullable Path recordingFolder;
  private final List<Recorder> recorders = new ArrayList<>();
  private final List<Thread> recorderThreads = new CopyOnWriteArrayList<>();
  private volatile @Nullable Thread journalThread;

  /** Opens what the settings ask for. */
  public Storage(Settings settings) {
    clock = new BedClock(settings.bed, System::currentTimeMillis);
    recordingFolder = settings.recordingFolder;
    try {
      journal = settings.journal == null ? null : Journal.open(settings.journal, clock);
      if (settings.recordingFolder != null) {
        recorders.add(
            Recorder.rolling(settings.recordingFolder, settings.recordingBytes, clock, this::add));
      }
      if (settings.clipFolder != null) {
        recorders.add(
            Recorder.clips(settings.clipFolder, settings.clipSideSeconds, clock, this::add));
      }
    } catch (IOException e) {
      abandon();
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public void start(PipelineThreads threads) {
    journalThread = journal == null ? null : threads.start("journal", journal);
    recorders.forEach(recorder -> recorderThreads.add(threads.start("recorder", recorder)));
  }

  public List<SignalTap> taps() {
    return List.copyOf(recorders);
  }

  public boolean hasJournal() {
    return journal != null;
  }

  List<AlertNotice> unacknowledged() {
    return journal == null ? List.of() : journal.unacknowledged();
  }

  Optional<UnfinishedSeizure> unfinishedSeizure() {
    return journal == null ? Optional.empty() : journal.unfinishedSeizure();
  }

  /** What earlier runs have just recorded of this signal. Ask before this one records any. */
  public Optional<EarlierSignal> recordedPast(SignalSpec signal) {
    Instant onset = unfinishedSeizure().map(UnfinishedSeizure::onset).orElse(null);
    return recordingFolder == null
        ? Optional.empty()
        : RecordedPast.in(recordingFolder, signal, onset);
  }

  /** Takes an event of any phase, and journals it if it is confirmed. */
  Journal.@Nullable Ticket add(Event event) {
    for (int i = 0; event.kind() == EventKind.SEIZURE && i < recorders.size(); i++) {
      recorders.get(i).onSeizure(event);
    }
    return journal == null || event.phase() != Event.Phase.CONFIRMED
        ? null
        : journal.add(JournalLine.of(event));
  }

  void add(Status status) {
    add(JournalLine.of(status));
  }

  public void add(JournalLine line) {
    if (journal != null) {
      journal.add(line);
    }
  }

  Journal.@Nullable Ticket add(AlertNotice alert) {
    if (alert.phase() == Alert.Phase.RAISED
        && alert.cause() != Alert.Cause.STORAGE
        && !alert.fromEarlierRun()) {
      recorders.forEach(recorder -> recorder.onAlert(alert));
    }
    return journal == null ? null : journal.add(JournalLine.of(alert));
  }

  @Nullable String journalProblem() {
    return journal == null ? null : journal.problem();
  }

  @Nullable String signalProblem() {
    String problem = null;
    for (int i = 0; problem == null && i < recorders.size(); i++) {
      problem = recorders.get(i).problem();
    }
    return problem;
  }

  /** False while a replay that is faster than real time should wait for the disk. */
  public boolean keepsUp() {
    boolean keepsUp = true;
    for (int i = 0; i < recorders.size(); i++) {
      keepsUp &= !recorders.get(i).holdsBackAReplay();
    }
    return keepsUp;
  }

  /** Writes the signal that is still held, and waits for that until the deadline. */
  public void finishSignal(long deadlineNanos) {
    recorders.forEach(Recorder::finish);
    recorderThreads.forEach(thread -> PipelineThreads.join(thread, deadlineNanos));
  }

  /** Ends the journal with a line that says how much signal the run covered. */
  public void finishJournal(double signalSeconds, double missingSeconds, @Nullable String reason) {
    if (journal != null) {
      journal.add(JournalLine.stopped(signalSeconds, missingSeconds, reason));
      journal.finish();
    }
  }

  /** Closes the files of a pipeline that could not start. */
  public void abandon() {
    finishSignal(System.nanoTime());
    if (journal != null) {
      journal.finish();
      if (journalThread == null) {
        journal.run();
      }
    }
  }
}
