package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.CourseLog;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.internal.events.EventFields;
import dev.sharpwave.text.internal.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One line of a journal, without the fields that every line has.
 *
 * @param important whether it is forced to disk, and is still queued when lesser lines are dropped
 * @param onsetSeconds the signal time whose time of day it gives, or NaN for none
 * @param fields adds the rest of its fields, on the journal's thread
 */
public record JournalLine(
    String kind, boolean important, double onsetSeconds, Consumer<JsonObject> fields) {
  static final int VERSION = 1;
  static final String SEIZURE_UNDER_WAY = "seizure_under_way";
  static final String SEIZURE_OVER = "seizure_over";
  private static final Set<Status.Kind> LASTING =
      Set.of(Status.Kind.GAP, Status.Kind.HOLES_BRIDGED, Status.Kind.BLANKED);

  public static JournalLine of(Event event) {
    return new JournalLine(
        "detection",
        event.kind() == EventKind.SEIZURE || event.kind() == EventKind.PERIODIC,
        event.onsetSeconds(),
        line -> EventFields.add(line, event, seconds -> seconds));
  }

  public static JournalLine of(Status status) {
    String kind =
        switch (status.kind()) {
          case SOURCE_LOST -> "signal_lost";
          case SOURCE_RESTORED -> "signal_restored";
          default -> AlertNotice.word(status.kind());
        };
    return new JournalLine(kind, false, status.seconds(), line -> addFields(status, line));
  }

  private static void addFields(Status status, JsonObject line) {
    line.with("onset", status.seconds());
    if (LASTING.contains(status.kind())) {
      line.with("duration", status.durationSeconds());
    }
    status.channel().ifPresent(label -> line.with("channel", label));
    line.with("message", status.message());
  }

  public static JournalLine of(AlertNotice alert) {
    return new JournalLine(AlertNotice.kind(alert.phase()), true, Double.NaN, alert::addFields);
  }

  /** An alert's cause has gone out of sight, or is in sight again. */
  public static JournalLine course(AlertNotice alert) {
    return new JournalLine("course", true, Double.NaN, alert::addFields);
  }

  /** What writes a seizure's course as lines. */
  public static CourseLog courseLog(Consumer<JournalLine> journal) {
    return new CourseLog() {
      @Override
      public void underWay(double onsetSeconds, double lastedSeconds) {
        journal.accept(
            new JournalLine(
                SEIZURE_UNDER_WAY,
                true,
                onsetSeconds,
                line -> line.with("onset", onsetSeconds).with("duration", lastedSeconds)));
      }

      @Override
      public void over() {
        journal.accept(new JournalLine(SEIZURE_OVER, true, Double.NaN, line -> {}));
      }
    };
  }

  public static JournalLine searched(
      double onsetSeconds, double seconds, boolean anyChannel, boolean seizures) {
    return new JournalLine(
        "searched",
        false,
        onsetSeconds,
        line ->
            line.with("onset", onsetSeconds)
                .with("duration", seconds)
                .with("any_channel", anyChannel)
                .with("seizures", seizures));
  }

  public static JournalLine recording(Path file, double onsetSeconds) {
    return new JournalLine(
        "recording",
        false,
        onsetSeconds,
        line -> line.with("file", file.toString()).with("onset", onsetSeconds));
  }

  public static JournalLine stopped(
      double signalSeconds, double missingSeconds, @Nullable String reason) {
    return new JournalLine(
        "stopped",
        true,
        Double.NaN,
        line ->
            line.with("signal_seconds", signalSeconds)
                .with("missing_seconds", missingSeconds)
                .with("reason", reason));
  }

  public static JournalLine clip(
      Path file, double onsetSeconds, double seconds, List<String> alertIds) {
    return new JournalLine(
        "clip",
        true,
        onsetSeconds,
        line ->
            line.with("file", file.toString())
                .with("onset", onsetSeconds)
                .with("duration", seconds)
                .with("alerts", alertIds));
  }

  /** A line with one field. */
  public static JournalLine remark(String kind, String field, Object value) {
    return new JournalLine(kind, true, Double.NaN, line -> line.with(field, value));
  }
}
