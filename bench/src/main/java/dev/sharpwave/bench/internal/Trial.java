package dev.sharpwave.bench.internal;

import java.time.Duration;

/**
 * What one width did in real time.
 *
 * @param load the seconds spent searching for each second of signal
 * @param search from when each chunk was due until it had been searched
 * @param notices from when a chunk was due until the subscriber heard a notice that it caused
 */
public record Trial(int channels, Outcome outcome, double load, Delays search, Delays notices) {
  /** The percentile that a latency budget applies to. */
  public static final double BUDGET_PERCENTILE = 99;

  /** How a trial ended. */
  public enum Outcome {
    /** Everything was searched and delivered, and no backlog stayed. */
    KEPT_UP,
    /** Frames were refused, or a backlog stayed. The delays leave out what was never searched. */
    FELL_BEHIND,
    /** The subscriber's queue overflowed. */
    MISSED_NOTICES,
    /** Flat out, it ran at under half of real time, so it was not paced and has no delays. */
    FAR_TOO_SLOW
  }

  public boolean keptUp() {
    return outcome == Outcome.KEPT_UP;
  }

  /** The longer of the two p99 delays. */
  public long p99Nanos() {
    return Math.max(
        search.percentileNanos(BUDGET_PERCENTILE), notices.percentileNanos(BUDGET_PERCENTILE));
  }

  public boolean meets(Duration budget) {
    return keptUp() && p99Nanos() <= budget.toNanos();
  }
}
