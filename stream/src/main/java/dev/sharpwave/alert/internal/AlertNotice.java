package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.text.internal.JsonObject;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The one implementation of {@link Alert}, and its fields as journals and webhooks have them. */
public record AlertNotice(
    String id,
    Alert.Phase phase,
    Alert.Cause cause,
    Alert.Priority priority,
    String rule,
    Optional<String> channel,
    String message,
    int occurrences,
    Instant raisedAt,
    double onsetSeconds,
    boolean fromEarlierRun,
    Optional<String> acknowledgedBy,
    Optional<String> bed,
    OffsetDateTime onsetTime,
    Alert.Course course)
    implements Alert {

  /** A phase's word in a journal, a webhook's body and a marker. */
  public static String kind(Alert.Phase phase) {
    return phase == Alert.Phase.RAISED ? "alert" : word(phase);
  }

  /** A constant's name as it is written outside Java. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /**
   * An earlier run's alert, from what {@link #addFields} wrote.
   *
   * @throws IllegalArgumentException if one is missing or makes no sense
   */
  public static AlertNotice restored(Map<String, String> fields, boolean over) {
    try {
      Instant raisedAt = Instant.parse(field(fields, "raised_at"));
      return new AlertNotice(
          field(fields, "id"),
          Alert.Phase.RAISED,
          Alert.Cause.valueOf(field(fields, "cause").toUpperCase(Locale.ROOT)),
          Alert.Priority.valueOf(field(fields, "priority").toUpperCase(Locale.ROOT)),
          field(fields, "rule"),
          Optional.ofNullable(fields.get("channel")),
          field(fields, "message"),
          Integer.parseInt(field(fields, "occurrences")),
          raisedAt,
          Double.parseDouble(field(fields, "onset")),
          true,
          Optional.empty(),
          Optional.ofNullable(fields.get("bed")),
          fields.containsKey("onset_time")
              ? OffsetDateTime.parse(field(fields, "onset_time"))
              : BedClock.local(raisedAt.toEpochMilli()),
          over ? Alert.Course.OVER : Alert.Course.END_NOT_SEEN);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static String field(Map<String, String> fields, String name) {
    String value = fields.get(name);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + name);
    }
    return value;
  }

  /** Adds this notice's fields to a line. */
  public JsonObject addFields(JsonObject line) {
    line.with("id", id)
        .with("cause", word(cause))
        .with("priority", word(priority))
        .with("rule", rule)
        .with("channel", channel.orElse(null))
        .with("message", message)
        .with("onset", onsetSeconds)
        .with("raised_at", raisedAt.toString())
        .with("occurrences", occurrences)
        .with("from_earlier_run", fromEarlierRun);
    acknowledgedBy.ifPresent(by -> line.with("by", by));
    bed.ifPresent(name -> line.with("bed", name));
    return line.with("onset_time", BedClock.text(onsetTime)).with("course", word(course));
  }

  AlertNotice cleared(String remark) {
    return inPhase(Alert.Phase.CLEARED, message + remark, Optional.empty(), Alert.Course.OVER);
  }

  AlertNotice on(Alert.Course next) {
    return inPhase(phase, message, acknowledgedBy, next);
  }

  AlertNotice acknowledged(String by) {
    return inPhase(Alert.Phase.ACKNOWLEDGED, message, Optional.of(by), course);
  }

  private AlertNotice inPhase(
      Alert.Phase next, String text, Optional<String> by, Alert.Course nextCourse) {
    return new AlertNotice(
        id,
        next,
        cause,
        priority,
        rule,
        channel,
        text,
        occurrences,
        raisedAt,
        onsetSeconds,
        fromEarlierRun,
        by,
        bed,
        onsetTime,
        nextCourse);
  }

  @Override
  public String toString() {
    String earlier = fromEarlierRun ? " (raised at " + raisedAt + ", in an earlier run)" : "";
    return "%s, %s priority (%s): %s%s"
        .formatted(kind(phase), word(priority), rule, message, earlier);
  }
}
