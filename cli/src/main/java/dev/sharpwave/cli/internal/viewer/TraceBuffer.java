package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The last seconds of one connection's signal, as columns that hold each channel's least and
 * greatest sample, so that the briefest spike keeps its height.
 *
 * <p>One thread adds frames, with no lock and no allocation. Any thread may read.
 */
final class TraceBuffer {
  /** At least 12 s. */
  static final int KEPT_COLUMNS = 1536;

  private static final double MOST_COLUMNS_PER_SECOND = 128;
  private static final double HIGH_PASS_HZ = 0.5;
  private static final int SLICE_FRAMES = 16;
  private static final long NO_COLUMN = -1;

  private final String id = UUID.randomUUID().toString();
  private final SearchScope search;
  private final int channels;
  private final int columnFrames;
  private final float[] ring;
  // Which column each slot holds. A gap leaves its slots stale, and so costs nothing.
  private final AtomicLongArray held = new AtomicLongArray(KEPT_COLUMNS);
  private volatile long firstFrame = -1;
  private volatile long endFrame;
  private volatile long addedAtNanos;

  // The adding thread's own.
  private final float[] derived;
  private final float[] least;
  private final float[] greatest;
  private final double[] offsetUv;
  private final double offsetGain;
  private int framesInColumn;

  TraceBuffer(SearchScope search, long nowNanos) {
    this.search = search;
    addedAtNanos = nowNanos;
    SignalSpec signal = search.channels();
    channels = signal.channelCount();
    columnFrames = (int) Math.ceil(signal.sampleRateHz() / MOST_COLUMNS_PER_SECOND);
    ring = new float[KEPT_COLUMNS * channels * 2];
    derived = new float[SLICE_FRAMES * channels];
    least = new float[channels];
    greatest = new float[channels];
    offsetUv = new double[channels];
    offsetGain = 1 - Math.exp(-2 * Math.PI * HIGH_PASS_HZ * columnSeconds());
    Arrays.fill(offsetUv, Double.NaN);
    for (int slot = 0; slot < KEPT_COLUMNS; slot++) {
      held.set(slot, NO_COLUMN);
    }
  }

  /** Takes recorded frames, the first of which is frame {@code position} of the signal. */
  void add(long position, float[] samples, int first, int frames, long nowNanos) {
    if (position != endFrame) {
      framesInColumn = 0;
      Arrays.fill(offsetUv, Double.NaN);
    }
    for (int done = 0; done < frames; done += SLICE_FRAMES) {
      int count = Math.min(SLICE_FRAMES, frames - done);
      search.derivation().apply(samples, first + done, count, derived);
      for (int f = 0; f < count; f++) {
        addFrame(position + done + f, f * channels);
      }
    }
    addedAtNanos = nowNanos;
    endFrame = position + frames;
    if (firstFrame < 0) {
      firstFrame = position;
    }
  }

  private void addFrame(long frame, int from) {
    if (framesInColumn == 0) {
      System.arraycopy(derived, from, least, 0, channels);
      System.arraycopy(derived, from, greatest, 0, channels);
    } else {
      for (int c = 0; c < channels; c++) {
        least[c] = Math.min(least[c], derived[from + c]);
        greatest[c] = Math.max(greatest[c], derived[from + c]);
      }
    }
    framesInColumn++;
    if ((frame + 1) % columnFrames == 0) {
      // A column that a gap cut short stays a gap.
      if (framesInColumn == columnFrames) {
        publish(frame / columnFrames);
      }
      framesInColumn = 0;
    }
  }

  private void publish(long column) {
    int slot = (int) (column % KEPT_COLUMNS);
    held.set(slot, NO_COLUMN);
    VarHandle.storeStoreFence();
    for (int c = 0, at = slot * channels * 2; c < channels; c++, at += 2) {
      boolean valid = least[c] >= -Derivation.LARGEST_UV && greatest[c] <= Derivation.LARGEST_UV;
      double middle = valid ? (least[c] + greatest[c]) / 2.0 : Double.NaN;
      double offset = Double.isNaN(offsetUv[c]) || !valid ? middle : offsetUv[c];
      ring[at] = (float) (least[c] - offset);
      ring[at + 1] = (float) (greatest[c] - offset);
      offsetUv[c] = offset + offsetGain * (middle - offset);
    }
    held.set(slot, column);
  }

  /**
   * The least and the greatest microvolts of some channels, column after column, or NaN where
   * anything is missing.
   *
   * @param merge how many kept columns make one of those asked for
   */
  float[] read(long firstColumn, int columns, int merge, int firstChannel, int channelCount) {
    int width = 2 * channelCount;
    float[] out = new float[columns * width];
    for (int i = 0; i < columns; i++) {
      for (int part = 0; part < merge; part++) {
        long column = (firstColumn + i) * merge + part;
        int slot = (int) (column % KEPT_COLUMNS);
        int from = 2 * (slot * channels + firstChannel);
        boolean present = held.get(slot) == column;
        for (int k = 0, to = i * width; k < width; k += 2, to += 2) {
          out[to] = part == 0 ? ring[from + k] : Math.min(out[to], ring[from + k]);
          out[to + 1] = part == 0 ? ring[from + k + 1] : Math.max(out[to + 1], ring[from + k + 1]);
        }
        VarHandle.acquireFence();
        if (!present || held.get(slot) != column) {
          Arrays.fill(out, i * width, (i + 1) * width, Float.NaN);
        }
      }
    }
    return out;
  }

  /** Unlike that of any other connection or run. */
  String id() {
    return id;
  }

  SearchScope search() {
    return search;
  }

  double columnSeconds() {
    return columnFrames / search.channels().sampleRateHz();
  }

  long endColumn() {
    return endFrame / columnFrames;
  }

  boolean isEmpty() {
    return firstFrame < 0;
  }

  double startSeconds() {
    return Math.max(0, firstFrame) / search.channels().sampleRateHz();
  }

  double endSeconds() {
    return endFrame / search.channels().sampleRateHz();
  }

  long addedAtNanos() {
    return addedAtNanos;
  }
}
