package dev.sharpwave.stream;

import java.util.Locale;
import org.HdrHistogram.Histogram;

/** A distribution of delays, accurate to 1%. Immutable; every figure is 0 while it is empty. */
public final class Latency {
  private final Histogram nanos;

  Latency(Histogram nanos) {
    this.nanos = nanos;
  }

  /** How many delays were measured. */
  public long count() {
    return nanos.getTotalCount();
  }

  /** The sum of the delays. */
  public double totalNanos() {
    return nanos.getMean() * count();
  }

  /** Only the delays that were measured after an earlier reading of the same latency. */
  public Latency since(Latency earlier) {
    Histogram later = nanos.copy();
    later.subtract(earlier.nanos);
    return new Latency(later);
  }

  /**
   * * The delay that this share of the measurements did not exceed.
   *
   * @param percentile from 0 to 100: 50 is the median and 100 the longest delay
   */
  public long percentileNanos(double percentile) {
    if (!(percentile >= 0 && percentile <= 100)) {
      throw new IllegalArgumentException(
          "the percentile is " + percentile + "; it must be from 0 to 100");
    }
    return nanos.getValueAtPercentile(percentile);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "median %.3f ms, p99 %.3f ms, longest %.3f ms, of %d",
        percentileNanos(50) / 1e6,
        percentileNanos(99) / 1e6,
        percentileNanos(100) / 1e6,
        count());
  }
}
