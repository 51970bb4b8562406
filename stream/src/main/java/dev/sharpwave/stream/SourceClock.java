package dev.sharpwave.stream;

import java.util.OptionalDouble;

/**
 * Maps frames to the source's timestamps. Thread-safe.
 *
 * <p>Only a stamp that the nominal rate fails to predict is kept, so a steady clock is remembered
 * for hours and even the most jittery one for {@link #ANCHORS} frames.
 */
final class SourceClock {
  static final int ANCHORS = 16_384;
  private static final double TOLERANCE_FRAMES = 0.1;

  private final double sampleRateHz;
  private final long[] frames = new long[ANCHORS];
  private final double[] seconds = new double[ANCHORS];
  private long count;

  SourceClock(double sampleRateHz) {
    this.sampleRateHz = sampleRateHz;
  }

  /** Notes {@code length} stamps, the first being that of {@code frame}. NaN means no stamp. */
  synchronized void record(long frame, double[] stamps, int offset, int length) {
    for (int i = 0; i < length; i++) {
      double stamp = stamps[offset + i];
      if (Double.isFinite(stamp) && !isPredicted(frame + i, stamp)) {
        frames[index(count)] = frame + i;
        seconds[index(count)] = stamp;
        count++;
      }
    }
  }

  synchronized OptionalDouble timestampOf(long frame) {
    if (count == 0) {
      return OptionalDouble.empty();
    }
    // The last anchor at or before the frame; failing that, the oldest.
    long low = Math.max(0, count - ANCHORS);
    long high = count - 1;
    while (low < high) {
      long middle = (low + high + 1) / 2;
      if (frames[index(middle)] <= frame) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return OptionalDouble.of(predict(low, frame));
  }

  private boolean isPredicted(long frame, double stamp) {
    return count > 0
        && Math.abs(stamp - predict(count - 1, frame)) * sampleRateHz <= TOLERANCE_FRAMES;
  }

  private double predict(long anchor, long frame) {
    return seconds[index(anchor)] + (frame - frames[index(anchor)]) / sampleRateHz;
  }

  private static int index(long anchor) {
    return (int) (anchor % ANCHORS);
  }
}
