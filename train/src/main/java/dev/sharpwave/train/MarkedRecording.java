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
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A recording and the table of all its true events, checked against each other. Immutable; making
 * one reads the table and the recording's header.
 */
public final class MarkedRecording {
  private final MarkedFile file;

  private MarkedRecording(MarkedFile file) {
    this.file = file;
  }

  /**
   * As {@link #of(Path, Path, Montage)}, with no montage. The marks are the {@link #tableBeside}
   * it, or failing that TUH's or CHB-MIT's files beside it, or its own annotations.
   */
  public static MarkedRecording of(Path recording) throws IOException {
    return new MarkedRecording(MarkedFile.of(recording));
  }

  /**
   * Pairs a recording with its marks. They may be a table, any file that {@code detect} writes,
   * MNE's text, TUH's csv, CHB-MIT's summary, or a recording with annotations, such as this one.
   * Rows whose type is a usual name of a spike, an HFO or a seizure are events, and all else is
   * background. Seizures that overlap are one.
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
    return of(recording, table, montage, options, Map.of());
  }

  /**
   * The same, with the meanings of types that are not among the usual ones. Each is {@code ignore}
   * or a usual type, such as {@code spike} or {@code seizure_onset}.
   */
  public static MarkedRecording of(
      Path recording, Path table, Montage montage, ReadOptions options, Map<String, String> labels)
      throws IOException {
    return new MarkedRecording(
        new MarkedFile(recording, table, montage, options, Map.copyOf(labels)));
  }

  /**
   * Whether its marks are a reader's verdicts on some events, so that what is unmarked is unknown.
   */
  public boolean isPartial() {
    return file.isPartial();
  }

  /** How many rows of which types were used, and how many ignored. */
  public String summary() {
    return file.table().summary();
  }

  /** Opens the recording anew, with its options. */
  public Recording open() throws IOException {
    return file.open();
  }

  /** What was assumed or left out in opening the recording and in reading its marks. */
  public List<String> warnings() {
    return Stream.concat(
            file.warnings().stream(),
            file.table().warnings().stream().map(warning -> "its marks: " + warning))
        .toList();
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
    return readOtherTable(table, note -> {});
  }

  /** The same, and tells of its summary and any warnings. */
  public List<Mark> readOtherTable(Path table, Consumer<String> notes) throws IOException {
    MarkedFile.Table read = file.read(table);
    notes.accept(read.summary());
    read.warnings().forEach(notes);
    return read.marks();
  }

  MarkedFile file() {
    return file;
  }
}
