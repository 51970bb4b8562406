package dev.sharpwave.io.internal;

import java.util.Arrays;

/** The unbroken runs of frames in a recording. Between them lie its gaps. */
final class Runs {
  private long[] starts = new long[1];
  private long[] ends = new long[1];
  private int count;
  private long recordedFrames;

  static Runs unbroken(long frames) {
    Runs runs = new Runs();
    runs.add(0, frames);
    return runs;
  }

  /** Appends frames. A start at or before the present end continues the last run. */
  void add(long startFrame, long frames) {
    recordedFrames += frames;
    if (count > 0 && startFrame <= ends[count - 1]) {
      ends[count - 1] += frames;
      return;
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = startFrame;
    ends[count++] = startFrame + frames;
  }

  int count() {
    return count;
  }

  long start(int run) {
    return starts[run];
  }

  long end(int run) {
    return ends[run];
  }

  /** The length with the gaps. */
  long spanFrames() {
    return count == 0 ? 0 : ends[count - 1];
  }

  long recordedFrames() {
    return recordedFrames;
  }
}
