package dev.sharpwave.io.internal.reader;

import java.util.Arrays;

/** The unbroken runs of frames in a recording. Between them lie its gaps. */
public final class RecordedRuns {
  private long[] starts = new long[1];
  private long[] ends = new long[1];
  private int count;
  private long recordedFrames;

  public static RecordedRuns unbroken(long frames) {
    RecordedRuns runs = new RecordedRuns();
    runs.add(0, frames);
    return runs;
  }

  /** Appends frames. A start at or before the present end continues the last run. */
  public void add(long startFrame, long frames) {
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

  public int count() {
    return count;
  }

  public long start(int run) {
    return starts[run];
  }

  public long end(int run) {
    return ends[run];
  }

  /** The length with the gaps. */
  public long spanFrames() {
    return count == 0 ? 0 : ends[count - 1];
  }

  public long recordedFrames() {
    return recordedFrames;
  }
}
