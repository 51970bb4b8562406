package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Listener;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Whom a subscriber's thread calls: a listener, a consumer of alerts, or one object that is both.
 *
 * @param name what reports call it, or null to number it
 * @param timeoutNanos how long a call may take, if that is longer than the pipeline's timeout
 */
public record Recipient(
    @Nullable String name,
    @Nullable Listener listener,
    @Nullable Consumer<Alert> alerts,
    long timeoutNanos) {
  public static Recipient of(Listener listener) {
    return new Recipient(null, Objects.requireNonNull(listener, "listener"), null, 0);
  }

  public static Recipient ofAlerts(Consumer<Alert> alerts) {
    return new Recipient(null, null, Objects.requireNonNull(alerts, "consumer"), 0);
  }
}
