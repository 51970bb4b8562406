package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The alerts that nobody has acknowledged. Not thread-safe. */
public final class ActiveAlerts {
  private final Map<String, AlertNotice> raised = new LinkedHashMap<>();
  private final Consumer<AlertNotice> changes;
  private final Consumer<AlertNotice> courses;
  private final BedClock clock;
  private UUID lastId = UUID.randomUUID();

  /**
   * Tells {@code changes} of each alert that is raised, cleared or acknowledged, and {@code
   * courses} of one whose cause goes out of sight or returns to it.
   */
  public ActiveAlerts(
      BedClock clock, Consumer<AlertNotice> changes, Consumer<AlertNotice> courses) {
    this.clock = clock;
    this.courses = courses;
    this.changes = changes;
  }

  /** The raised alerts, oldest first. */
  public List<Alert> list() {
    return List.copyOf(raised.values());
  }

  /** Raises an alert. */
  public void put(AlertNotice alert) {
    raised.put(alert.id(), alert);
    changes.accept(alert);
  }

  /** Removes an alert, and says whether it was raised. */
  public boolean acknowledge(String id, String by) {
    AlertNotice alert = raised.remove(id);
    if (alert != null) {
      changes.accept(alert.acknowledged(by));
    }
    return alert != null;
  }

  /** Reuses {@code earlierId} if it is still raised, so that a recurring cause is one alert. */
  String raise(AlertRule rule, @Nullable String earlierId, AlertCondition condition) {
    AlertNotice earlier = raised.get(earlierId);
    boolean seizure =
        rule.cause() == Alert.Cause.SEIZURE || rule.cause() == Alert.Cause.LONG_SEIZURE;
    // Each seizure gets an alert of its own, and keeps it through a restart.
    if (seizure && earlier != null && !earlier.fromEarlierRun()) {
      earlier = null;
    }
    String id = earlier == null ? nextId() : earlier.id();
    OffsetDateTime onset =
        seizure && earlier != null ? earlier.onsetTime() : clock.timeOf(condition.onsetSeconds());
    put(
        new AlertNotice(
            id,
            Alert.Phase.RAISED,
            rule.cause(),
            rule.priority(),
            rule.name(),
            Optional.ofNullable(condition.channel()),
            clock.heading(onset) + condition.message(),
            earlier == null ? 1 : earlier.occurrences() + 1,
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            Math.max(0, condition.onsetSeconds()),
            false,
            Optional.empty(),
            clock.bed,
            onset,
            condition.inSight() ? Alert.Course.UNDER_WAY : Alert.Course.END_NOT_SEEN));
    return id;
  }

  // Counts on in the first digits, because a new random UUID takes a lock that the whole JVM
  // shares.
  private String nextId() {
    lastId =
        new UUID(lastId.getMostSignificantBits() + (1L << 32), lastId.getLeastSignificantBits());
    return lastId.toString();
  }

  void setCourse(@Nullable String id, Alert.Course course) {
    AlertNotice alert = raised.get(id);
    if (alert != null && alert.course() != course) {
      raised.put(alert.id(), alert.on(course));
      courses.accept(alert.on(course));
    }
  }

  void clear(@Nullable String id, String remark) {
    AlertNotice alert = raised.get(id);
    if (alert != null) {
      put(alert.cleared(remark));
    }
  }
}
