package dev.sharpwave.io.internal.marks;

import dev.sharpwave.detect.Event;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.Formats;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.input.Siblings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the rows of a table of marks or detections as they are written, in any of the shapes that
 * are in use.
 */
public final class MarkRows {
  /** So many rows of marks, and as many of detections, fit in a heap of 256 MB. */
  public static final int MOST_ROWS = 1_500_000;

  private static final List<String> ONSET =
      List.of(
          "onset",
          "start_time",
          "start",
          "starttime",
          "onset_time",
          "begin",
          "onset_s",
          "start_s",
          "onset_sec",
          "start_sec",
          "time");
  private static final List<String> DURATION =
      List.of("duration", "duration_s", "duration_sec", "length");
  private static final List<String> STOP =
      List.of(
          "stop_time",
          "stop",
          "end_time",
          "end",
          "endtime",
          "stoptime",
          "offset",
          "offset_time",
          "stop_s",
          "end_s",
          "stop_sec",
          "end_sec");
  private static final List<String> TYPE =
      List.of(
          "trial_type",
          "eventtype",
          "event_type",
          "type",
          "label",
          "description",
          "annotation",
          "event",
          "kind",
          "class",
          "text",
          "name",
          "value");
  private static final List<String> CHANNEL =
      List.of(
          "channel",
          "channels",
          "ch_names",
          "ch_name",
          "channel_name",
          "chan",
          "electrode",
          "electrodes");
  private static final Pattern MNE_ESCAPE =
      Pattern.compile("\\{(COLON|COMMA|HASH|U\\+[0-9A-F]{4,5})}");

  /** Takes each row. An IllegalArgumentException becomes an IOException that names the row. */
  public interface Reader {
    void read(Mark row, boolean likelyArtifact);
  }

  private MarkRows() {}

  /** Reads a delimited table with a header. */
  public static void ofTable(Path file, Reader reader) throws IOException {
    NamedTable.forEachRow(
        file,
        new NamedTable.Header(
            "onset and duration, or start and stop",
            MarkRows::isHeader,
            Stream.of(ONSET, DURATION, STOP).flatMap(List::stream).toList()),
        MOST_ROWS,
        row -> {
          double onset = row.number(row.firstOf(ONSET));
          String duration = row.firstOf(DURATION);
          String stop = row.firstOf(STOP);
          double seconds =
              !row.text(duration).isEmpty()
                  ? row.number(duration)
                  : row.text(stop).isEmpty() ? 0 : row.number(stop) - onset;
          String channel = row.firstText(CHANNEL);
          try {
            reader.read(
                Mark.of(
                    onset,
                    seconds,
                    row.firstText(TYPE),
                    row.firstOf(CHANNEL).equals("ch_names") ? unescaped(channel) : channel,
                    row.text("subtype")),
                row.text("likely_artifact").equalsIgnoreCase("true"));
          } catch (IllegalArgumentException e) {
            throw row.error(String.valueOf(e.getMessage()));
          }
        });
  }

  private static boolean isHeader(List<String> names) {
    return !Collections.disjoint(names, ONSET)
        && Stream.of(DURATION, STOP, TYPE).anyMatch(some -> !Collections.disjoint(names, some));
  }

  private static String unescaped(String text) {
    return MNE_ESCAPE
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    switch (match.group(1)) {
                      case "COLON" -> ":";
                      case "COMMA" -> ",";
                      case "HASH" -> "#";
                      default ->
                          Character.toString(Integer.parseInt(match.group(1).substring(2), 16));
                    }));
  }

  /** Reads a table, JSON Lines, a summary of CHB-MIT, or the annotations of a recording. */
  public static void ofAnyFile(Path file, Path recording, ReadOptions options, Reader reader)
      throws IOException {
    try {
      if (file.equals(recording) || Formats.holdsAnnotations(file)) {
        ofAnnotations(file, file.equals(recording) ? options : ReadOptions.defaults(), reader);
      } else if (!LineFormats.read(file, recording, reader)) {
        ofTable(file, reader);
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private static void ofAnnotations(Path file, ReadOptions options, Reader reader)
      throws IOException {
    try (OpenFile opened = OpenFile.open(file, options)) {
      for (Annotation note : opened.annotations()) {
        String[] parts = note.text().split("@@", 2);
        reader.read(
            Mark.of(
                note.onsetSeconds(),
                note.durationSeconds(),
                parts[0],
                parts.length > 1 ? parts[1] : "",
                null),
            false);
      }
    }
  }

  /** An event as a table of marks would hold it. */
  public static Mark markOf(Event event) {
    return Mark.of(
        event.onsetSeconds(),
        event.durationSeconds(),
        event.kind().label(),
        event.channel(),
        event.subtype().orElse(null));
  }

  /** Whether a table is one that detect wrote, by a column that no table of marks has. */
  public static boolean areDetections(Path table) {
    try (var lines = Files.newBufferedReader(table, StandardCharsets.ISO_8859_1)) {
      return String.valueOf(lines.readLine()).contains("\tdetected_at");
    } catch (IOException absent) {
      return false;
    }
  }

  /**
   * The marks that go with a recording: its BIDS table, a reader's verdicts, TUH's files, CHB-MIT's
   * summary, or else the recording itself.
   */
  public static Path beside(Path recording) {
    String stem = Siblings.stem(recording);
    Path events = Siblings.withEnding(recording, "_events.tsv");
    List<Path> verdicts = Verdicts.tablesOf(recording);
    if (!verdicts.isEmpty() && (!Files.exists(events) || areDetections(events))) {
      return verdicts.get(0);
    }
    return Stream.of(
            events,
            recording.resolveSibling(stem + ".csv_bi"),
            recording.resolveSibling(stem + ".csv"),
            recording.resolveSibling(stem.replaceFirst("^(chb\\d+).*", "$1") + "-summary.txt"))
        .filter(Files::exists)
        .findFirst()
        .orElse(recording);
  }
}
