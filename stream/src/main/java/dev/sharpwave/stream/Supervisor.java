package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that watches the others and, once the intake closes, winds them down in order. Because
 * it and not the caller does the closing, any thread may ask for that, any number of times.
 */
final class Supervisor implements Runnable {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long DRAIN_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** Time that each of the last two steps gets even if the close timeout is used up. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

  /** The most by which closing outlasts its timeout. */
  static final long OVERRUN_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Intake intake;
  private final IntakeWatch intakeWatch;
  private final DetectionLoop detection;
  private final Thread detectionThread;
  private final Subscribers subscribers;
  private final Threads threads;
  private final long closeTimeoutNanos;

  Supervisor(
      Intake intake,
      IntakeWatch intakeWatch,
      DetectionLoop detection,
      Thread detectionThread,
      Subscribers subscribers,
      Threads threads,
      long closeTimeoutNanos) {
    this.intake = intake;
    this.intakeWatch = intakeWatch;
    this.detection = detection;
    this.detectionThread = detectionThread;
    this.subscribers = subscribers;
    this.threads = threads;
    this.closeTimeoutNanos = closeTimeoutNanos;
  }

  @Override
  public void run() {
    while (!intake.isClosed()) {
      long now = System.nanoTime();
      intakeWatch.checkRefusals(now, false);
      intakeWatch.checkStall(now);
      subscribers.check(now, false);
      // Detection ends soon after any close, which cuts the last tick short.
      Threads.join(detectionThread, now + TICK_NANOS);
    }
    long deadline = System.nanoTime() + closeTimeoutNanos;
    drainIntake(deadline);
    drainSubscribers(withGrace(deadline));
    threads.joinOthers(withGrace(deadline));
  }

  private void drainIntake(long deadline) {
    if (!Threads.join(detectionThread, deadline)) {
      detection.abandon();
      String message =
          "closing timed out with " + intake.backlogFrames() + " frames still to be searched";
      subscribers.onStatus(Status.of(Status.Kind.PIPELINE_FAILED, intake.position(), 1, message));
      LOG.log(Level.WARNING, message);
    }
    intakeWatch.checkRefusals(System.nanoTime(), true);
  }

  private void drainSubscribers(long deadline) {
    while (!subscribers.areIdle()) {
      if (deadline - System.nanoTime() <= 0) {
        subscribers.abandonBusy();
        break;
      }
      Thread.interrupted();
      LockSupport.parkNanos(this, DRAIN_POLL_NANOS);
    }
    subscribers.check(System.nanoTime(), true);
    subscribers.finish();
  }

  private static long withGrace(long deadline) {
    long now = System.nanoTime();
    return now + Math.max(deadline - now, GRACE_NANOS);
  }
}
