package dev.sharpwave.detect.internal.frontend;

import java.util.Arrays;

/** Each lane's latest stretches of one kind, such as bridges, in analysis samples. */
final class LaneSpans {
  private static final int KEPT = 4;

  /** Each lane's starts and ends, newest first. */
  private final long[] spans;

  /** No stretch of any lane ends later. */
  private long latestEnd = Long.MIN_VALUE;

  LaneSpans(int lanes) {
    spans = new long[2 * KEPT * lanes];
    Arrays.fill(spans, Long.MIN_VALUE);
  }

  void add(int lane, long from, long to) {
    int first = 2 * KEPT * lane;
    System.arraycopy(spans, first, spans, first + 2, 2 * KEPT - 2);
    spans[first] = from;
    end(lane, to);
  }

  /** Sets the end of a lane's newest stretch. */
  void end(int lane, long to) {
    spans[2 * KEPT * lane + 1] = to;
    latestEnd = Math.max(latestEnd, to);
  }

  long newestStart(int lane) {
    return spans[2 * KEPT * lane];
  }

  /** Whether a stretch touches a span. */
  boolean touches(int lane, long from, long to) {
    if (from > latestEnd) {
      return false;
    }
    for (int i = 2 * KEPT * lane; i < 2 * KEPT * (lane + 1) && spans[i] != Long.MIN_VALUE; i += 2) {
      if (spans[i] <= to && spans[i + 1] >= from) {
        return true;
      }
    }
    return false;
  }
}
