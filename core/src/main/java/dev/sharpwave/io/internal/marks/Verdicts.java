package dev.sharpwave.io.internal.marks;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.edf.JoinedFiles;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.signal.internal.ChannelNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a reader has said of a recording: events that are accepted, added or rejected, and spans in
 * which everything has been marked. Immutable.
 */
public final class Verdicts {
  public static final String ENDING = "_review.tsv";
  public static final String REVIEWED = "reviewed";
  public static final String REJECTED_PREFIX = "not_";
  public static final Verdicts NONE = new Verdicts(List.of());

  /** A new run of the detector may place an event a little differently. */
  private static final double SLACK_SECONDS = 0.01;

  private static final double LONGEST_SHORT_SECONDS = 2;

  /**
   * One row.
   *
   * @param at when it was given. The rows of one action share it
   * @param random whether the event was drawn at random
   */
  public record Row(Mark mark, String at, boolean random) {
    public boolean accepts() {
      return MarkType.of(mark.trialType()).isPresent() && !rejects();
    }

    public boolean rejects() {
      return mark.trialType().startsWith(REJECTED_PREFIX);
    }

    public boolean isSpan() {
      return mark.trialType().equals(REVIEWED);
    }

    /** The kind that it accepts or rejects. */
    public String kind() {
      return MarkType.of(mark.trialType().substring(rejects() ? REJECTED_PREFIX.length() : 0))
          .map(type -> type.kind().label())
          .orElse("");
    }

    public double end() {
      return mark.onsetSeconds() + mark.durationSeconds();
    }

    /** Whether it is the verdict on this event. */
    public boolean concerns(Mark event) {
      return mark.onsetSeconds() <= event.onsetSeconds() + event.durationSeconds() + SLACK_SECONDS
          && end() >= event.onsetSeconds() - SLACK_SECONDS
          && isOn(event)
          && kind().equals(event.trialType());
    }

    private boolean isOn(Mark event) {
      return mark.channel().isEmpty()
          || mark.channel().equals(event.channel())
          || (!isSpan() && isAcrossChannels(event.trialType()))
          || !new ChannelNames(List.of(event.channel())).matching(mark.channel()).isEmpty();
    }
  }

  private final List<Row> rows;
  private final NavigableMap<Double, List<Row>> shortRows = new TreeMap<>();
  private final List<Row> longRows = new ArrayList<>();

  /** Of two rows on one event, the earlier in the list holds. */
  public Verdicts(List<Row> rows) {
    this.rows = List.copyOf(rows);
    for (Row row : rows) {
      if (row.isSpan() || row.mark.durationSeconds() > LONGEST_SHORT_SECONDS) {
        longRows.add(row);
      } else {
        shortRows.computeIfAbsent(row.mark.onsetSeconds(), absent -> new ArrayList<>()).add(row);
      }
    }
  }

  /** From all of a recording's tables. For a bed's folder, those are its files' tables too. */
  public static Verdicts of(Path recording) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Path table : tablesOf(recording)) {
      rows.addAll(read(table, 0));
    }
    if (Files.isDirectory(recording)) {
      for (Map.Entry<Path, Double> file : JoinedFiles.startSeconds(recording).entrySet()) {
        rows.addAll(read(Siblings.withEnding(file.getKey(), ENDING), file.getValue()));
      }
    }
    return new Verdicts(rows);
  }

  /** Those that exist, beside the detections or beside the recording. */
  public static List<Path> tablesOf(Path recording) {
    return Siblings.usualPlaces(recording, ENDING).stream().filter(Files::isRegularFile).toList();
  }

  /** A table's rows, moved by some seconds. A table that is absent has none. */
  public static List<Row> read(Path table, double shiftSeconds) throws IOException {
    List<Row> rows = new ArrayList<>();
    if (Files.exists(table)) {
      NamedTable.forEachRow(
          table,
          List.of("onset", "trial_type"),
          row -> {
            try {
              rows.add(
                  new Row(
                      Mark.of(
                          row.number("onset") + shiftSeconds,
                          row.text("duration").isEmpty() ? 0 : row.number("duration"),
                          row.text("trial_type").toLowerCase(Locale.ROOT),
                          row.text("channel"),
                          row.text("subtype")),
                      row.text("reviewed_at"),
                      row.text("sample").equals("random")));
            } catch (IllegalArgumentException e) {
              throw row.error(String.valueOf(e.getMessage()));
            }
          });
    }
    return rows;
  }

  public List<Row> rows() {
    return rows;
  }

  /** The row that accepts or rejects an event, whose type is a kind's label. */
  public Optional<Row> on(Mark event) {
    return rows.isEmpty()
        ? Optional.empty()
        : Stream.concat(
                shortRows
                    .subMap(
                        event.onsetSeconds() - LONGEST_SHORT_SECONDS - 1,
                        event.onsetSeconds() + event.durationSeconds() + 1)
                    .values()
                    .stream()
                    .flatMap(List::stream),
                longRows.stream())
            .filter(row -> row.concerns(event))
            .findFirst();
  }

  /** Whether an event begins in a span in which everything has been marked. */
  public boolean isInReviewedSpan(Mark event) {
    return longRows.stream()
        .anyMatch(
            row ->
                row.isSpan()
                    && event.onsetSeconds() >= row.mark.onsetSeconds()
                    && event.onsetSeconds() < row.end()
                    && row.isOn(event));
  }

  /** The time that is reviewed on any channel, each second counted once. */
  public double reviewedSeconds() {
    double seconds = 0;
    double reached = Double.NEGATIVE_INFINITY;
    for (Row row :
        longRows.stream()
            .filter(Row::isSpan)
            .sorted(Comparator.comparingDouble(span -> span.mark.onsetSeconds()))
            .toList()) {
      seconds += Math.max(0, row.end() - Math.max(reached, row.mark.onsetSeconds()));
      reached = Math.max(reached, row.end());
    }
    return seconds;
  }

  /** Whether a verdict on this kind holds whichever channel it names. */
  public static boolean isAcrossChannels(String kind) {
    return kind.equals(EventKind.SEIZURE.label()) || kind.equals(EventKind.PERIODIC.label());
  }
}
