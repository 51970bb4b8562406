package dev.sharpwave.stream;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;

/** The live figures behind {@link Metrics}, other than the intake's. Thread-safe. */
final class Counters {
  final AtomicLong confirmedEvents = new AtomicLong();
  final AtomicLong missedNotices = new AtomicLong();
  final AtomicLong subscriberFailures = new AtomicLong();
  final AtomicLong subscriberHangs = new AtomicLong();
  final AtomicLong sourceLosses = new AtomicLong();
  final DoubleAdder missingSeconds = new DoubleAdder();
  final LatencyRecorder searchLatency = new LatencyRecorder();
  final LatencyRecorder deliveryLatency = new LatencyRecorder();
}
