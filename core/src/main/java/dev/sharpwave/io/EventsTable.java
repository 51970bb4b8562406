package dev.sharpwave.io;

import dev.sharpwave.detect.Event;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.text.internal.Tsv;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tab-separated tables of events, in the style of BIDS. Times are in seconds and {@code n/a} stands
 * for an empty cell, in any locale. Text with a tab, a line break or a quotation mark is quoted,
 * and text that a spreadsheet would take for a formula gets a leading apostrophe; {@link #read}
 * undoes both.
 *
 * <p>Any thread may call these methods. They allocate, and those with a path block on the file.
 */
public final class EventsTable {
  private static final String MARK_COLUMNS = "onset\tduration\ttrial_type\tchannel\tsubtype";
  // Enough to tell neighbouring frames apart at the highest rate.
  private static final int TIME_DECIMALS = 6;

  private EventsTable() {}

  /**
   * The first line of a table of detections, with no line break. Later releases may add columns.
   */
  public static String header() {
    return MARK_COLUMNS
        + "\tconfidence\tdetected_at\tlikely_artifact\tchannels\tend_seen"
        + "\tartifact_reason\tpeak_time\tamplitude_uv\tfrequency_hz\tcycles\tdischarge\tleads";
  }

  /** An event's row under {@link #header}, with no line break. */
  public static String row(Event event) {
    return String.join(
        "\t",
        row(MarkRows.markOf(event)),
        Tsv.cell(event.confidence(), 3),
        Tsv.cell(event.detectedAtSeconds(), TIME_DECIMALS),
        Boolean.toString(event.likelyArtifact()),
        Tsv.cell(String.join(",", event.channels())),
        Boolean.toString(event.endSeen()),
        Tsv.cell(event.artifactReason().orElse("")),
        Tsv.cell(event.peakSeconds(), 4),
        Tsv.cell(event.amplitudeUv(), 2),
        Tsv.cell(event.frequencyHz(), 1),
        Tsv.cell(event.cycles(), 1),
        event.discharge().isPresent() ? Long.toString(event.discharge().getAsLong()) : Tsv.MISSING,
        event.discharge().isPresent() ? Boolean.toString(event.leadsDischarge()) : Tsv.MISSING);
  }

  private static String row(Mark mark) {
    return String.join(
        "\t",
        Tsv.cell(mark.onsetSeconds(), TIME_DECIMALS),
        Tsv.cell(mark.durationSeconds(), TIME_DECIMALS),
        Tsv.cell(mark.trialType()),
        Tsv.cell(mark.channel()),
        Tsv.cell(mark.subtype().orElse("")));
  }

  /** Writes marks in the order given, as UTF-8. The file is replaced whole or not at all. */
  public static void write(Path file, List<Mark> marks) throws IOException {
    var text = new StringBuilder(MARK_COLUMNS + '\n');
    marks.forEach(mark -> text.append(row(mark)).append('\n'));
    OutputFile.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Reads a table of marks or detections, in its own order, also as a spreadsheet saves it. Its
   * header must have {@code onset} and {@code duration}, or {@code start} and {@code stop}; {@code
   * trial_type}, {@code channel} and {@code subtype} are empty where absent. The usual other names
   * of those columns will do, and other columns are ignored. An empty duration is zero.
   *
   * @throws IOException if it cannot be read; the message names the file, and the row at fault
   */
  public static List<Mark> read(Path file) throws IOException {
    return read(file, mark -> {});
  }

  /**
   * Reads a table as {@link #read(Path)} does, and shows each row to {@code check}. An
   * IllegalArgumentException from it becomes an IOException that names the file and the row.
   */
  public static List<Mark> read(Path file, Consumer<Mark> check) throws IOException {
    List<Mark> marks = new ArrayList<>();
    MarkRows.ofTable(
        file,
        (mark, likelyArtifact) -> {
          check.accept(mark);
          marks.add(mark);
        });
    return List.copyOf(marks);
  }
}
