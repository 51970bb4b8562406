package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How long one channel had each kind of fault after the first warm-up. It is told of changes in
 * their order.
 */
final class FaultTimes {
  final Map<Status.Kind, Double> seconds = new EnumMap<>(Status.Kind.class);
  private double sinceSeconds;
  private Status.@Nullable Kind fault;

  /** From this time on the channel has this fault, or none. */
  void change(double atSeconds, Status.@Nullable Kind newFault) {
    if (fault != null && atSeconds > sinceSeconds) {
      seconds.merge(fault, atSeconds - sinceSeconds, Double::sum);
    }
    sinceSeconds = Math.max(LaneHealth.WARM_UP_SECONDS, atSeconds);
    fault = newFault;
  }
}
