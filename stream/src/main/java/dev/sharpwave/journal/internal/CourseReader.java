package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.UnfinishedSeizure;
import dev.sharpwave.text.internal.Text;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows a journal's lines to the seizure that was under way when its last run ended. */
final class CourseReader {
  private final List<AlertNotice> alerts = new ArrayList<>();
  private @Nullable Instant onset;

  // By the last run that saw it.
  private String run = "";
  private double onsetSeconds;
  private double lastedSeconds;
  private Instant seenAt = Instant.EPOCH;

  void onLine(String kind, Map<String, String> fields) {
    try {
      if (kind.equals(JournalLine.SEIZURE_OVER)) {
        onset = null;
      } else if (kind.equals(JournalLine.SEIZURE_UNDER_WAY)) {
        begin(fields);
        see(fields);
      } else if (onset != null && kind.equals("searched") && run.equals(fields.get("run"))) {
        see(fields);
      }
    } catch (DateTimeException damaged) {
      onset = null;
    }
  }

  void onAlert(AlertNotice alert) {
    if (onset != null
        && (alert.cause() == Alert.Cause.SEIZURE || alert.cause() == Alert.Cause.LONG_SEIZURE)) {
      alerts.add(alert);
    }
  }

  private void begin(Map<String, String> fields) {
    String earlierRun = run;
    run = fields.getOrDefault("run", "");
    onsetSeconds = number(fields, "onset");
    boolean same = onset != null && (onsetSeconds < 0 || run.equals(earlierRun));
    if (!same) {
      alerts.clear();
      onset = OffsetDateTime.parse(fields.getOrDefault("onset_time", "")).toInstant();
    }
  }

  private void see(Map<String, String> fields) {
    lastedSeconds = number(fields, "onset") + number(fields, "duration") - onsetSeconds;
    seenAt = Instant.parse(fields.getOrDefault("time", ""));
  }

  private static double number(Map<String, String> fields, String name) {
    return Text.number(fields.getOrDefault(name, ""));
  }

  Optional<UnfinishedSeizure> unfinished(Instant now) {
    double breakSeconds = Duration.between(seenAt, now).abs().toSeconds();
    return onset != null
            && lastedSeconds >= 0
            && breakSeconds <= UnfinishedSeizure.LONGEST_BREAK_SECONDS
        ? Optional.of(
            new UnfinishedSeizure(onset, lastedSeconds + breakSeconds, List.copyOf(alerts)))
        : Optional.empty();
  }
}
