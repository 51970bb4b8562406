package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A recording and the table of all its true events, checked against each other. Immutable; making
 * one reads the table and the recording's header.
 */
public final class MarkedRecording {
  private final MarkedFile file;

  private MarkedRecording(MarkedFile file) {
    this.file = file;
  }

  /** As {@link #of(Path, Path, Montage)}, with the {@link #tableBeside} it and no montage. */
  public static MarkedRecording of(Path recording) throws IOException {
    return new MarkedRecording(MarkedFile.of(recording));
  }

  /**
   * Pairs a recording with its events table. Rows whose {@code trial_type} is {@code spike}, {@code
   * hfo}, {@code ripple}, {@code fast_ripple}, {@code seizure} or one of SzCORE's are events; all
   * else is background.
   *
   * @param montage the montage whose channels the table names
   * @throws IOException naming the file, and the row and the reason, if one cannot be read, or an
   *     event lies on an unknown channel or outside the recording
   */
  public static MarkedRecording of(Path recording, Path table, Montage montage) throws IOException {
    return of(recording, table, montage, ReadOptions.defaults());
  }

  /** The same, with options for reading. Marks on channels that are left out are dropped. */
  public static MarkedRecording of(Path recording, Path table, Montage montage, ReadOptions options)
      throws IOException {
    return new MarkedRecording(new MarkedFile(recording, table, montage, options));
  }

  /** Opens the recording anew, with its options. */
  public Recording open() throws IOException {
    return file.open();
  }

  /** What was assumed or left out in opening the recording. */
  public List<String> warnings() {
    return file.warnings();
  }

  /** Where BIDS puts the table: NAME_events.tsv for NAME.edf, NAME_eeg.edf or NAME_ieeg.edf. */
  public static Path tableBeside(Path recording) {
    return MarkedFile.tableBeside(recording);
  }

  /** The recording's file. */
  public Path recording() {
    return file.recording();
  }

  /** The montage in which it was marked. */
  public Montage montage() {
    return file.montage();
  }

  /** The channels that are searched, which the marks name. */
  public SignalSpec channels() {
    return file.channels();
  }

  /** The recording's length. */
  public double seconds() {
    return file.seconds();
  }

  /** The table's rows. Each event's type is spelled as {@link EventKind#label} does. */
  public List<Mark> marks() {
    return file.marks();
  }

  /** Who was recorded: the file name's {@code sub-X}, or else its start up to a - or _. */
  public String patient() {
    return file.patient();
  }

  /** Reads another table of this recording's events, with the same checks. */
  public List<Mark> readOtherTable(Path table) throws IOException {
    return file.readOtherTable(table);
  }

  MarkedFile file() {
    return file;
  }
}
