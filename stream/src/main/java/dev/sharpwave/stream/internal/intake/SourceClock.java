package dev.sharpwave.stream.internal.intake;

import java.util.OptionalDouble;
import java.util.concurrent.locks.StampedLock;

/**
 * Maps frames to the source's timestamps. One thread records, and never waits for those that read.
 *
 * <p>Only a stamp that the nominal rate fails to predict is kept, so a steady clock is remembered
 * for hours and even the most jittery one for {@link #ANCHORS} frames.
 */
public final class SourceClock {
  public static final int ANCHORS = 16_384;
  private static final double TOLERANCE_FRAMES = 0.1;

  private final double sampleRateHz;
  private final long[] frames;
  private final double[] seconds;
  // Readers never take it. They read optimistically, and again if a write came in between.
  private final StampedLock lock = new StampedLock();
  private long count;

  public SourceClock(double sampleRateHz, int anchors) {
    frames = new long[anchors];
    seconds = new double[anchors];
    this.sampleRateHz = sampleRateHz;
  }

  /** Notes {@code length} stamps, the first being that of {@code frame}. NaN means no stamp. */
  public void record(long frame, double[] stamps, int offset, int length) {
    for (int i = 0; i < length; i++) {
      double stamp = stamps[offset + i];
      if (Double.isFinite(stamp) && !isPredicted(frame + i, stamp)) {
        long write = lock.writeLock();
        frames[index(count)] = frame + i;
        seconds[index(count)] = stamp;
        count++;
        lock.unlockWrite(write);
      }
    }
  }

  public OptionalDouble timestampOf(long frame) {
    while (true) {
      long read = lock.tryOptimisticRead();
      OptionalDouble timestamp = lookUp(frame);
      if (lock.validate(read)) {
        return timestamp;
      }
      Thread.onSpinWait();
    }
  }

  private OptionalDouble lookUp(long frame) {
    if (count == 0) {
      return OptionalDouble.empty();
    }
    // Finds the last anchor at or before the frame, or else the oldest.
    long low = Math.max(0, count - frames.length);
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

  private int index(long anchor) {
    return (int) (anchor % frames.length);
  }
}
