package dev.sharpwave.stream;

/**
 * A pipeline's figures since it started. Immutable. While the pipeline runs, they are read one
 * after another and so may be a chunk apart.
 */
public final class Metrics {
  private final double signalSeconds;
  private final double missingSeconds;
  private final long acceptedFrames;
  private final long refusedFrames;
  private final long backlogFrames;
  private final long confirmedEvents;
  private final long missedNotices;
  private final long subscriberFailures;
  private final long subscriberHangs;
  private final long sourceLosses;
  private final Latency searchLatency;
  private final Latency deliveryLatency;

  Metrics(Legs legs, Counters counters) {
    Leg leg = legs.current();
    backlogFrames = leg == null ? 0 : leg.intake.backlogFrames();
    Legs.Totals totals = legs.totals();
    acceptedFrames = totals.acceptedFrames();
    refusedFrames = totals.refusedFrames();
    missingSeconds = counters.missingSeconds.sum();
    signalSeconds = legs.seconds();
    confirmedEvents = counters.confirmedEvents.get();
    missedNotices = counters.missedNotices.get();
    subscriberFailures = counters.subscriberFailures.get();
    subscriberHangs = counters.subscriberHangs.get();
    sourceLosses = counters.sourceLosses.get();
    searchLatency = counters.searchLatency.snapshot();
    deliveryLatency = counters.deliveryLatency.snapshot();
  }

  /** The signal time reached, gaps included. An outage is added when it ends. */
  public double signalSeconds() {
    return signalSeconds;
  }

  /** The signal time that has been reported as gaps, whatever their cause. */
  public double missingSeconds() {
    return missingSeconds;
  }

  /** Frames taken in. */
  public long acceptedFrames() {
    return acceptedFrames;
  }

  /** Frames that found no room and became gaps. */
  public long refusedFrames() {
    return refusedFrames;
  }

  /** Frames taken in and not yet searched. */
  public long backlogFrames() {
    return backlogFrames;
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
    return acceptedFrames
        + " frames accepted, "
        + refusedFrames
        + " refused, "
        + backlogFrames
        + " waiting; "
        + confirmedEvents
        + " events; "
        + missedNotices
        + " notices missed; delivery: "
        + deliveryLatency;
  }
}
