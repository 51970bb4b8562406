package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.Doorbell;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A pipeline's progress: its current {@link Leg}, and whether it has been closed. Thread-safe. */
final class Legs implements Statuses {
  /** The frames of all legs. */
  record Totals(long acceptedFrames, long refusedFrames) {}

  private final CountDownLatch closing = new CountDownLatch(1);
  private final Doorbell closed = new Doorbell();
  private volatile @Nullable Leg current;
  private volatile @Nullable Throwable failure;
  private Totals earlier = new Totals(0, 0);

  @Nullable Leg current() {
    return current;
  }

  /** Moves on to a leg. The one before it must have ended. */
  synchronized void advance(Leg next) {
    earlier = totals();
    current = next;
    if (isClosed()) {
      next.intake.close();
    }
  }

  synchronized Totals totals() {
    Leg leg = current;
    return leg == null
        ? earlier
        : new Totals(
            earlier.acceptedFrames() + leg.intake.acceptedFrames(),
            earlier.refusedFrames() + leg.intake.refusedFrames());
  }

  double seconds() {
    Leg leg = current;
    return leg == null ? 0 : leg.seconds();
  }

  @Override
  public Status status(Status.Kind kind, String message) {
    Leg leg = current;
    return leg == null ? Status.of(kind, 0, 1, message) : leg.status(kind, message);
  }

  /** Takes no more samples, and has the supervisor wind everything down. May be repeated. */
  void close() {
    closing.countDown();
    closed.ring();
    Leg leg = current;
    if (leg != null) {
      leg.intake.close();
    }
  }

  void fail(Throwable cause) {
    failure = cause;
    close();
  }

  @Nullable Throwable failure() {
    return failure;
  }

  boolean isClosed() {
    return closing.getCount() == 0;
  }

  /** Waits for about so long, or until the pipeline closes. For one thread; does not allocate. */
  void rest(long nanos) {
    closed.listen();
    if (!isClosed()) {
      Thread.interrupted();
      LockSupport.parkNanos(this, nanos);
    }
    closed.leave();
  }

  boolean awaitClosed(Duration timeout) throws InterruptedException {
    return closing.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
  }
}
