package dev.sharpwave.stream;

import java.util.concurrent.TimeUnit;

/** Keeps a lasting trouble to one status a second, so that reports do not add to the overload. */
final class Throttle {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

  private long opensAtNanos = System.nanoTime();

  boolean isOpen(long now) {
    return now - opensAtNanos >= 0;
  }

  void shut(long now) {
    opensAtNanos = now + PERIOD_NANOS;
  }
}
