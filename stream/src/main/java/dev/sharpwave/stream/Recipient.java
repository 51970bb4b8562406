package dev.sharpwave.stream;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who a subscriber's thread calls: a listener, a consumer of alerts, or one object that is both.
 *
 * @param name what reports call it, or null for a number
 * @param patienceNanos how long a call may take if that is longer than the pipeline's timeout
 */
record Recipient(
    @Nullable String name,
    @Nullable Listener listener,
    @Nullable Consumer<Alert> alerts,
    long patienceNanos) {
  static Recipient of(Listener listener) {
    return new Recipient(null, Objects.requireNonNull(listener, "listener"), null, 0);
  }

  static Recipient ofAlerts(Consumer<Alert> alerts) {
    return new Recipient(null, null, Objects.requireNonNull(alerts, "consumer"), 0);
  }

  boolean wants(Object notice) {
    if (listener instanceof Resident resident) {
      return resident.wants(notice);
    }
    return notice instanceof Alert ? alerts != null : listener != null;
  }

  void hear(@Nullable Object notice) {
    if (notice instanceof Runnable errand) {
      errand.run();
    } else if (notice instanceof Alert alert && alerts != null) {
      alerts.accept(alert);
    } else if (notice instanceof Status status && listener != null) {
      listener.onStatus(status);
    } else if (notice instanceof Event event && listener != null) {
      switch (event.phase()) {
        case PROVISIONAL -> listener.onProvisional(event);
        case CONFIRMED -> listener.onEvent(event);
        case WITHDRAWN -> listener.onWithdrawn(event);
      }
    }
  }
}
