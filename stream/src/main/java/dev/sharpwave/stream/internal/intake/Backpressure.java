package dev.sharpwave.stream.internal.intake;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Keeps {@link Intake#put} from outrunning the segment classifiers or the recorder, whose signal
 * would otherwise be overwritten before they had used it. Only the feeding thread may call it.
 */
public final class Backpressure {
  /** Never waits. */
  public static final Backpressure NONE = new Backpressure(() -> true, false);

  private static final double MAX_LEAD_SECONDS = 4;
  private static final long POLL_NANOS = 200_000;

  private final BooleanSupplier caughtUp;
  private final boolean awaitsSearch;
  private double leadSeconds;

  /** Classifiers get their work only from the search, so for them that must be awaited too. */
  public Backpressure(BooleanSupplier caughtUp, boolean awaitsSearch) {
    this.awaitsSearch = awaitsSearch;
    this.caughtUp = caughtUp;
  }

  /**
   * Counts signal that is about to go in. After each few seconds, waits until they have caught up.
   */
  void admit(double seconds, Intake intake) throws InterruptedException {
    if (equals(NONE)) {
      return;
    }
    if (leadSeconds >= MAX_LEAD_SECONDS) {
      while (!intake.isClosed()
          && ((awaitsSearch && intake.isSearching()) || !caughtUp.getAsBoolean())) {
        if (Thread.interrupted()) {
          throw new InterruptedException(
              "interrupted while waiting for a classifier or the recorder");
        }
        LockSupport.parkNanos(this, POLL_NANOS);
      }
      leadSeconds = 0;
    }
    leadSeconds += seconds;
  }
}
