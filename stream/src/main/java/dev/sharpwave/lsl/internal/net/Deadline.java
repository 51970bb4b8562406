package dev.sharpwave.lsl.internal.net;

import java.time.Duration;

/** A moment on {@link System#nanoTime}. */
public record Deadline(long endNanos) {
  // Long enough to mean "for ever", short enough that sums of times cannot overflow.
  private static final Duration LONGEST = Duration.ofDays(36_500);

  /** The moment that is {@code timeout} from now. */
  public static Deadline after(Duration timeout) {
    return new Deadline(System.nanoTime() + nanos(timeout));
  }

  /** Converts a timeout, treating a negative one as zero. */
  public static long nanos(Duration timeout) {
    if (timeout.isNegative()) {
      return 0;
    }
    return (timeout.compareTo(LONGEST) > 0 ? LONGEST : timeout).toNanos();
  }

  /** Rounds up to at least 1, since sockets and selectors take 0 to mean no limit. */
  public static int waitMillis(long nanos) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, (nanos + 999_999) / 1_000_000));
  }

  /** The time left, never negative. */
  public long remainingNanos() {
    return Math.max(0, endNanos - System.nanoTime());
  }

  public boolean passed() {
    return remainingNanos() == 0;
  }
}
