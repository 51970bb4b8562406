package dev.sharpwave.journal.internal;

import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;

/**
 * The latest frames of one signal. Thread-safe; a reader holds the writer up for one short copy.
 */
final class History {
  private static final int PIECE_SAMPLES = 1 << 16;

  final SignalSpec signal;
  private final int channels;
  private final int capacityFrames;
  private final float[] ring;
  // The frames that it holds are those from start to end, in signal time.
  private long start;
  private long end;

  History(SignalSpec signal, int capacityFrames) {
    this.signal = signal;
    this.capacityFrames = capacityFrames;
    channels = signal.channelCount();
    ring = new float[capacityFrames * channels];
  }

  synchronized void add(long position, float[] samples, int firstFrame, int frames) {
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

  synchronized long start() {
    return start;
  }

  synchronized long end() {
    return end;
  }

  /** Copies frames out, with NaN for any that it does not hold. */
  float[] copy(long from, int frames) {
    float[] out = new float[frames * channels];
    Arrays.fill(out, Float.NaN);
    int piece = Math.max(1, PIECE_SAMPLES / channels);
    for (long first = from; first < from + frames; first += piece) {
      synchronized (this) {
        long last = Math.min(end, Math.min(first + piece, from + frames));
        for (long frame = Math.max(start, first); frame < last; frame++) {
          System.arraycopy(ring, index(frame), out, (int) (frame - from) * channels, channels);
        }
      }
    }
    return out;
  }

  private int index(long frame) {
    return (int) (frame % capacityFrames) * channels;
  }
}
