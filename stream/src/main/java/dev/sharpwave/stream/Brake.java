package dev.sharpwave.stream;

import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps {@link Pipeline#put} from outrunning the segment classifiers, whose signal would be
 * overwritten. For the thread that feeds.
 */
final class Brake {
  /** For a source that is read, which no classifier may hold up. */
  static final Brake NONE = new Brake(List.of());

  private static final double LEAD_SECONDS = 4;
  private static final long POLL_NANOS = 200_000;

  private final List<SegmentTap> classifiers;
  private double leadSeconds;

  Brake(List<SegmentTap> classifiers) {
    this.classifiers = classifiers;
  }

  /** Before so much more signal goes in, waits if need be until all that is in has been used. */
  void pass(double seconds, Intake intake) throws InterruptedException {
    if (classifiers.isEmpty()) {
      return;
    }
    if (leadSeconds >= LEAD_SECONDS) {
      while (!intake.isClosed() && !(intake.isSearched() && areIdle())) {
        if (Thread.interrupted()) {
          throw new InterruptedException("interrupted while waiting for a classifier");
        }
        LockSupport.parkNanos(this, POLL_NANOS);
      }
      leadSeconds = 0;
    }
    leadSeconds += seconds;
  }

  private boolean areIdle() {
    for (int i = 0; i < classifiers.size(); i++) {
      if (!classifiers.get(i).isIdle()) {
        return false;
      }
    }
    return true;
  }
}
