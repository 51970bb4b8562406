package dev.sharpwave.stream;

import dev.sharpwave.stream.internal.metrics.Counters;
import dev.sharpwave.stream.internal.metrics.FrameTotals;

/**
 * A pipeline's figures since it started. Immutable. While the pipeline runs, they are read one
 * after another and so may be a chunk apart.
 */
public final class Metrics {
  private final FrameTotals frames;
  private final double missingSeconds;
  private final long confirmedEvents;
  private final long missedNotices;
  private final long subscriberFailures;
  private final long subscriberHangs;
  private final long sourceLosses;
  private final Latency searchLatency;
  private final Latency deliveryLatency;

  Metrics(FrameTotals frames, Counters counters) {
    this.frames = frames;
    missingSeconds = counters.missingSeconds.sum();
    confirmedEvents = counters.confirmedEvents.get();
    missedNotices = counters.missedNotices.get();
    subscriberFailures = counters.subscriberFailures.get();
    subscriberHangs = counters.subscriberHangs.get();
    sourceLosses = counters.sourceLosses.get();
    searchLatency = new Latency(counters.searchLatency.snapshot());
    deliveryLatency = new Latency(counters.deliveryLatency.snapshot());
  }

  /** The signal time reached, gaps included. An outage is added when it ends. */
  public double signalSeconds() {
    return frames.signalSeconds();
  }

  /** The signal time that has been reported as missing, whatever the cause and bridged or not. */
  public double missingSeconds() {
    return missingSeconds;
  }

  /** Frames taken in. */
  public long acceptedFrames() {
    return frames.acceptedFrames();
  }

  /** Frames that found no room and became gaps. */
  public long refusedFrames() {
    return frames.refusedFrames();
  }

  /** Frames taken in and not yet searched. */
  public long backlogFrames() {
    return frames.backlogFrames();
  }

  /** Events confirmed. */
  public long confirmedEvents() {
    return confirmedEvents;
  }

  /** Notices and statuses that subscribers were too slow to get, summed over subscribers. */
  public long missedNotices() {
    return missedNotices;
  }

  /** Callbacks that threw. */
  public long subscriberFailures() {
    return subscriberFailures;
  }

  /** Callbacks that ran past {@link Pipeline.Builder#subscriberTimeout}. */
  public long subscriberHangs() {
    return subscriberHangs;
  }

  /** Times that the source stalled, ended or broke. */
  public long sourceLosses() {
    return sourceLosses;
  }

  /** From a chunk's entering the buffer until it has been searched. */
  public Latency searchLatency() {
    return searchLatency;
  }

  /**
   * From a chunk's entering the buffer until a callback starts on an event notice that it caused.
   * It leaves out the signal that a decision needs, which {@link
   * dev.sharpwave.detect.Event#noticeFrame} shows.
   */
  public Latency deliveryLatency() {
    return deliveryLatency;
  }

  @Override
  public String toString() {
    return "%s frames accepted, %s refused, %s waiting; %s events; %s notices missed; delivery: %s"
        .formatted(
            acceptedFrames(),
            refusedFrames(),
            backlogFrames(),
            confirmedEvents,
            missedNotices,
            deliveryLatency);
  }
}
