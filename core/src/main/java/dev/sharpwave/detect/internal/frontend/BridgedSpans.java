package dev.sharpwave.detect.internal.frontend;

import java.util.Arrays;

/** Where each lane was lately bridged, in analysis samples. */
final class BridgedSpans {
  private static final int KEPT = 4;

  /** Each lane's starts and ends, newest first. */
  private final long[] spans;

  BridgedSpans(int lanes) {
    spans = new long[2 * KEPT * lanes];
    Arrays.fill(spans, Long.MIN_VALUE);
  }

  void add(int lane, long from, long to) {
    int first = 2 * KEPT * lane;
    System.arraycopy(spans, first, spans, first + 2, 2 * KEPT - 2);
    spans[first] = from;
    spans[first + 1] = to;
  }

  /** Whether a bridge touches a span. */
  boolean touches(int lane, long from, long to) {
    for (int i = 2 * KEPT * lane; i < 2 * KEPT * (lane + 1) && spans[i + 1] >= from; i += 2) {
      if (spans[i] <= to) {
        return true;
      }
    }
    return false;
  }
}
