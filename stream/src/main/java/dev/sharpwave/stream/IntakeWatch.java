package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.util.concurrent.TimeUnit;

/**
 * Reports refused samples and a stalled source. It runs on the supervisor's thread, so that the
 * acquisition thread builds no messages and a stuck detector cannot hold a report back.
 */
final class IntakeWatch {
  private final Intake intake;
  private final Subscribers subscribers;
  private final Counters counters;
  private final double sampleRateHz;
  private final long timeoutNanos;
  private final Throttle refusalReports = new Throttle();
  private long reportedRefusals;
  private long seenPosition;
  private long seenAtNanos = System.nanoTime();
  private boolean expectingSamples;

  /** {@code expectingSamples} is false where the host may take its time over the first chunk. */
  IntakeWatch(
      Intake intake,
      Subscribers subscribers,
      Counters counters,
      double sampleRateHz,
      long timeoutNanos,
      boolean expectingSamples) {
    this.intake = intake;
    this.subscribers = subscribers;
    this.counters = counters;
    this.sampleRateHz = sampleRateHz;
    this.timeoutNanos = timeoutNanos;
    this.expectingSamples = expectingSamples;
  }

  /** Reports what is new; if it is the {@code last} chance, however soon after the last report. */
  void checkRefusals(long now, boolean last) {
    long refused = intake.refusedFrames();
    if (refused > reportedRefusals && (last || refusalReports.isOpen(now))) {
      report(
          Status.Kind.SAMPLES_REFUSED,
          (refused - reportedRefusals)
              + " frames were refused and will not be searched: they found no room in the buffer of "
              + intake.capacityFrames()
              + " frames");
      reportedRefusals = refused;
      refusalReports.shut(now);
    }
  }

  void checkStall(long now) {
    long position = intake.position();
    // While there is a backlog, the source may only be waiting for us.
    if (position != seenPosition || intake.backlogFrames() > 0) {
      seenPosition = position;
      seenAtNanos = now;
      expectingSamples = true;
      return;
    }
    long chunkNanos = (long) (intake.lastOfferFrames() / sampleRateHz * 1e9);
    if (expectingSamples && now - seenAtNanos - chunkNanos > timeoutNanos) {
      expectingSamples = false;
      counters.sourceLosses.incrementAndGet();
      long millis = TimeUnit.NANOSECONDS.toMillis(now - seenAtNanos);
      report(Status.Kind.SOURCE_LOST, "the source has stalled: no samples for " + millis + " ms");
    }
  }

  private void report(Status.Kind kind, String message) {
    subscribers.onStatus(Status.of(kind, intake.position(), sampleRateHz, message));
  }
}
