package dev.sharpwave.stream.internal.metrics;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;

/**
 * The live figures behind a pipeline's metrics, other than its {@link FrameTotals}. Thread-safe.
 */
public final class Counters {
  public final AtomicLong confirmedEvents = new AtomicLong();
  public final AtomicLong missedNotices = new AtomicLong();
  public final AtomicLong subscriberFailures = new AtomicLong();
  public final AtomicLong subscriberHangs = new AtomicLong();
  public final AtomicLong sourceLosses = new AtomicLong();
  public final DoubleAdder missingSeconds = new DoubleAdder();
  public final LatencyRecorder searchLatency = new LatencyRecorder();
  public final LatencyRecorder deliveryLatency = new LatencyRecorder();
}
