package dev.sharpwave.bench.internal;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.AtomicHistogram;
import org.HdrHistogram.Histogram;

/** A distribution of delays, accurate to 1%. One thread may record while others read. */
public final class Delays {
  private static final long MAX_NANOS = TimeUnit.HOURS.toNanos(1);

  private final Histogram nanos = new AtomicHistogram(MAX_NANOS, 2);

  void record(long delayNanos) {
    nanos.recordValue(Math.max(0, Math.min(delayNanos, MAX_NANOS)));
  }

  void add(Delays other) {
    nanos.add(other.nanos);
  }

  public long count() {
    return nanos.getTotalCount();
  }

  /** How many delays were at most this long. */
  public long countWithin(long delayNanos) {
    return nanos.getCountBetweenValues(0, Math.min(delayNanos, MAX_NANOS));
  }

  /** The delay at a percentile from 0 to 100, or 0 if there are none. */
  public long percentileNanos(double percentile) {
    return nanos.getValueAtPercentile(percentile);
  }

  /**
   * Whether there are enough delays to tell this percentile: 100 for p99, and 1 for the longest.
   */
  public boolean resolves(double percentile) {
    return count() >= (percentile == 100 ? 1 : Math.round(100 / (100 - percentile)));
  }
}
