package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.stream.Latency;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The delays of about the last five minutes, worked out from the totals at earlier readings.
 * Thread-safe.
 */
final class RecentLatency {
  private static final long WINDOW_NANOS = TimeUnit.MINUTES.toNanos(5);
  private static final long STEP_NANOS = TimeUnit.SECONDS.toNanos(30);

  private record Reading(long atNanos, Latency total) {}

  private final List<Reading> kept = new ArrayList<>();

  /**
   * Takes the total so far. The window reaches back to the newest reading that is old enough, or to
   * the start.
   */
  synchronized Latency of(Latency total, long nowNanos) {
    if (kept.isEmpty() || nowNanos - kept.get(kept.size() - 1).atNanos >= STEP_NANOS) {
      kept.add(new Reading(nowNanos, total));
    }
    while (kept.size() > 1 && nowNanos - kept.get(1).atNanos >= WINDOW_NANOS) {
      kept.remove(0);
    }
    return nowNanos - kept.get(0).atNanos >= WINDOW_NANOS ? total.since(kept.get(0).total) : total;
  }
}
