package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The alerts that nobody has acknowledged. Not thread-safe. */
public final class Board {
  private final Map<String, AlertNotice> raised = new LinkedHashMap<>();
  private final Consumer<AlertNotice> changes;

  /** A board that tells {@code changes} of each one. */
  public Board(Consumer<AlertNotice> changes) {
    this.changes = changes;
  }

  /** The raised alerts, oldest first. */
  public List<Alert> raised() {
    return List.copyOf(raised.values());
  }

  /** Raises an alert. */
  public void put(AlertNotice alert) {
    raised.put(alert.id(), alert);
    changes.accept(alert);
  }

  /** Takes an alert down, and says whether it was raised. */
  public boolean acknowledge(String id, String by) {
    AlertNotice alert = raised.remove(id);
    if (alert != null) {
      changes.accept(alert.acknowledged(by));
    }
    return alert != null;
  }

  /** Raises {@code earlierId} again if it is still up, so that a flapping cause cannot pile up. */
  String raise(AlertRule rule, @Nullable String earlierId, Sighting sighting) {
    // Each seizure is news of its own.
    AlertNotice earlier = rule.cause() == Alert.Cause.SEIZURE ? null : raised.get(earlierId);
    String id = earlier == null ? UUID.randomUUID().toString() : earlier.id();
    put(
        new AlertNotice(
            id,
            Alert.Phase.RAISED,
            rule.cause(),
            rule.priority(),
            rule.name(),
            Optional.ofNullable(sighting.channel()),
            sighting.message(),
            earlier == null ? 1 : earlier.occurrences() + 1,
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            sighting.onsetSeconds(),
            false,
            Optional.empty()));
    return id;
  }

  void clear(@Nullable String id, String remark) {
    AlertNotice alert = raised.get(id);
    if (alert != null) {
      put(alert.cleared(remark));
    }
  }
}
