package dev.sharpwave.stream.internal.intake;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Keeps {@link Intake#put} from outrunning the segment classifiers, whose signal would otherwise be
 * overwritten before they had used it. Only the feeding thread may call it.
 */
public final class Backpressure {
  /** Never waits. */
  public static final Backpressure NONE = new Backpressure(() -> true);

  private static final double MAX_LEAD_SECONDS = 4;
  private static final long POLL_NANOS = 200_000;

  private final BooleanSupplier classifiersAreIdle;
  private double leadSeconds;

  public Backpressure(BooleanSupplier classifiersAreIdle) {
    this.classifiersAreIdle = classifiersAreIdle;
  }

  /**
   * Counts signal that is about to go in. After each few seconds, waits until all is classified.
   */
  void admit(double seconds, Intake intake) throws InterruptedException {
    if (equals(NONE)) {
      return;
    }
    if (leadSeconds >= MAX_LEAD_SECONDS) {
      while (!intake.isClosed() && (intake.isSearching() || !classifiersAreIdle.getAsBoolean())) {
        if (Thread.interrupted()) {
          throw new InterruptedException("interrupted while waiting for a classifier");
        }
        LockSupport.parkNanos(this, POLL_NANOS);
      }
      leadSeconds = 0;
    }
    leadSeconds += seconds;
  }
}
