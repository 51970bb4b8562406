package dev.sharpwave.signal.internal;

import dev.sharpwave.signal.SignalSpec;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The latest frames of one signal. One thread adds, and never waits for those that read: a reader
 * copies without a lock, and then discards what was overwritten meanwhile.
 */
public final class FrameHistory {
  private static final long MOST_SAMPLES = 1 << 29;

  public final SignalSpec signal;
  private final int channels;
  private final int capacityFrames;
  private final float[] ring;
  // The frames that it holds are those from start to end, in signal time.
  private volatile long start;
  private volatile long end;

  public FrameHistory(SignalSpec signal, int capacityFrames) {
    this.signal = signal;
    this.capacityFrames = capacityFrames;
    channels = signal.channelCount();
    ring = new float[capacityFrames * channels];
  }

  /** Whether so many frames leave most of the heap to others, also while they are copied out. */
  public static boolean fits(SignalSpec signal, double frames) {
    long most = Math.min(MOST_SAMPLES, Runtime.getRuntime().maxMemory() / 4 / Float.BYTES);
    return frames * signal.channelCount() <= (double) most;
  }

  /** Appends frames. Any that were left out before them read as NaN. */
  public void add(long position, float[] samples, int firstFrame, int frames) {
    if (position - end >= capacityFrames || start == end) {
      start = position;
      end = position;
    }
    long frame = end;
    // Readers must be able to see that frames are gone before they are overwritten.
    start = Math.max(start, Math.max(frame, position) + frames - capacityFrames);
    VarHandle.storeStoreFence();
    for (; frame < position; frame++) {
      Arrays.fill(ring, index(frame), index(frame) + channels, Float.NaN);
    }
    for (int f = 0; f < frames; f++) {
      System.arraycopy(samples, (firstFrame + f) * channels, ring, index(frame++), channels);
    }
    end = frame;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  /** Copies frames out, with NaN for any that it does not hold. */
  public float[] copy(long from, int frames) {
    return copy(0, channels, from, frames);
  }

  /** The same for one channel. */
  public float[] copyChannel(int channel, long from, int frames) {
    return copy(channel, 1, from, frames);
  }

  private float[] copy(int firstChannel, int width, long from, int frames) {
    float[] out = new float[frames * width];
    Arrays.fill(out, Float.NaN);
    long last = Math.min(end, from + frames);
    for (long frame = Math.max(start, from); frame < last; frame++) {
      int at = (int) (frame - from) * width;
      System.arraycopy(ring, index(frame) + firstChannel, out, at, width);
      VarHandle.acquireFence();
      if (frame < start) {
        Arrays.fill(out, at, at + width, Float.NaN);
      }
    }
    return out;
  }

  private int index(long frame) {
    return (int) (frame % capacityFrames) * channels;
  }
}
