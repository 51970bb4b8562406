package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that watches the others and, once the pipeline closes, winds them down in order.
 * Because it and not the caller does the closing, any thread may ask for that, any number of times.
 */
final class Supervisor implements Runnable {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long DRAIN_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** Time that each of the last two steps gets even if the close timeout is used up. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

  /** The most by which closing outlasts its timeout. */
  static final long OVERRUN_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Assembly parts;
  private final IntakeWatch intakeWatch;
  private final @Nullable Thread reading;
  private final long closeTimeoutNanos;

  Supervisor(
      Assembly parts, IntakeWatch intakeWatch, @Nullable Thread reading, long closeTimeoutNanos) {
    this.parts = parts;
    this.intakeWatch = intakeWatch;
    this.reading = reading;
    this.closeTimeoutNanos = closeTimeoutNanos;
  }

  @Override
  public void run() {

    while (!parts.legs.isClosed()) {
      check(false);
      parts.subscribers.check(System.nanoTime(), false);
      parts.legs.rest(TICK_NANOS);
    }
    long deadline = System.nanoTime() + closeTimeoutNanos;
    if (reading != null) {
      reading.interrupt();
      Threads.join(reading, deadline - closeTimeoutNanos / 2);
    }
    drainIntake(deadline);
    parts.workers.finish();
    parts.storage.finishClips(deadline);
    check(true);
    drainSubscribers(withGrace(deadline));
    parts.storage.finish(parts.metrics());
    parts.threads.joinOthers(withGrace(deadline));
  }

  private void check(boolean last) {
    Leg leg = parts.legs.current();
    if (leg != null) {
      intakeWatch.check(leg, System.nanoTime(), last);
    }
    parts.dispatcher.tick(leg == null ? 0 : leg.detection.searchedSeconds());
  }

  private void drainIntake(long deadline) {
    Leg leg = parts.legs.current();
    if (leg != null && !leg.awaitSearched(deadline)) {
      leg.detection.abandon();
      String message =
          "closing timed out with " + leg.intake.backlogFrames() + " frames still to be searched";
      parts.dispatcher.onStatus(leg.status(Status.Kind.PIPELINE_FAILED, message));
      LOG.log(Level.WARNING, message);
    }
  }

  private void drainSubscribers(long deadline) {
    while (!parts.subscribers.areIdle()) {
      if (deadline - System.nanoTime() <= 0) {
        parts.subscribers.abandonBusy();
        break;
      }
      Thread.interrupted();
      LockSupport.parkNanos(this, DRAIN_POLL_NANOS);
    }
    parts.subscribers.check(System.nanoTime(), true);
    parts.dispatcher.finish();
  }

  private static long withGrace(long deadline) {
    long now = System.nanoTime();
    return now + Math.max(deadline - now, GRACE_NANOS);
  }
}
