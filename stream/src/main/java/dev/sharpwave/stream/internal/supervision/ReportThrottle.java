package dev.sharpwave.stream.internal.supervision;

import java.util.concurrent.TimeUnit;

/** Limits the reports of a lasting problem to one a second, so that they add little load. */
final class ReportThrottle {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

  private long dueAtNanos = System.nanoTime();

  boolean isDue(long now) {
    return now - dueAtNanos >= 0;
  }

  void reported(long now) {
    dueAtNanos = now + PERIOD_NANOS;
  }
}
