package dev.sharpwave.bench.internal;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A timetable of chunks that never slips, so that a stall delays every chunk that it covers. */
record Pacer(long startNanos, double chunkNanos) {
  /** Chunks due this soon after the start are not measured: the threads are still settling. */
  static final Duration LEAD_IN = Duration.ofMillis(100);

  // A timer fires tens of microseconds late, so the last stretch is spun.
  private static final long SPIN_NANOS = 150_000;

  static Pacer startingNow(double chunkNanos) {
    return new Pacer(System.nanoTime(), chunkNanos);
  }

  /** When the chunk's last frame would have been sampled. */
  long dueNanos(long chunk) {
    return startNanos + (long) ((chunk + 1) * chunkNanos);
  }

  void await(long chunk) throws InterruptedException {
    long dueNanos = dueNanos(chunk);
    long leftNanos;
    do {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      leftNanos = dueNanos - System.nanoTime();
      if (leftNanos > SPIN_NANOS) {
        LockSupport.parkNanos(leftNanos - SPIN_NANOS);
      } else {
        Thread.onSpinWait();
      }
    } while (leftNanos > 0);
  }
}
