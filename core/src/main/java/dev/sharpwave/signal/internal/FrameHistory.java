package dev.sharpwave.signal.internal;

import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;

/**
 * The latest frames of one signal. Thread-safe; a reader holds the writer up for one short copy.
 */
public final class FrameHistory {
  private static final long MOST_SAMPLES = 1 << 29;
  private static final int CACHE_LINE_SAMPLES = 16;
  private static final int PIECE_SAMPLES = 1 << 16;

  public final SignalSpec signal;
  private final int channels;
  private final int capacityFrames;
  private final float[] ring;
  // The frames that it holds are those from start to end, in signal time.
  private long start;
  private long end;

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
  public synchronized void add(long position, float[] samples, int firstFrame, int frames) {
    if (position - end >= capacityFrames || start == end) {
      start = position;
      end = position;
    }
    for (; end < position; end++) {
      Arrays.fill(ring, index(end), index(end) + channels, Float.NaN);
    }
    for (int f = 0; f < frames; f++) {
      System.arraycopy(samples, (firstFrame + f) * channels, ring, index(end++), channels);
    }
    start = Math.max(start, end - capacityFrames);
  }

  public synchronized long start() {
    return start;
  }

  public synchronized long end() {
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
    int piece = Math.max(1, PIECE_SAMPLES / Math.max(width, CACHE_LINE_SAMPLES));
    for (long first = from; first < from + frames; first += piece) {
      synchronized (this) {
        long last = Math.min(end, Math.min(first + piece, from + frames));
        for (long frame = Math.max(start, first); frame < last; frame++) {
          System.arraycopy(
              ring, index(frame) + firstChannel, out, (int) (frame - from) * width, width);
        }
      }
    }
    return out;
  }

  private int index(long frame) {
    return (int) (frame % capacityFrames) * channels;
  }
}
