package dev.sharpwave.stream.internal.metrics;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;

/** Collects delays from any thread, without waiting or allocating. */
public final class LatencyRecorder {
  // A fixed range, because a histogram that grows allocates.
  private static final long MAX_NANOS = TimeUnit.HOURS.toNanos(1);
  private static final int DIGITS = 2;

  private final Recorder recorder = new Recorder(MAX_NANOS, DIGITS);
  private final Histogram total = new Histogram(MAX_NANOS, DIGITS);
  private @Nullable Histogram interval;

  public void record(long nanos) {
    recorder.recordValue(Math.max(0, Math.min(nanos, MAX_NANOS)));
  }

  public synchronized Histogram snapshot() {
    interval = recorder.getIntervalHistogram(interval);
    total.add(interval);
    return total.copy();
  }
}
