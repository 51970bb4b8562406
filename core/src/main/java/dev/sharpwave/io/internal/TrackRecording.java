package dev.sharpwave.io.internal;

import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.reader.RecordedRuns;
import dev.sharpwave.io.internal.reader.Track;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some channels of one track as a recording, with its gaps in their places. */
final class TrackRecording implements Recording {
  private final OpenFile file;
  private final SignalSpec signal;
  private final Track track;
  private final int[] chosen;
  private final RecordedRuns runs;
  private Track.@Nullable Decoder decoder;
  private int run;
  private long position;

  TrackRecording(OpenFile file, SignalSpec signal, Track track, int[] chosen) {
    this.file = file;
    this.signal = signal;
    this.track = track;
    this.chosen = chosen;
    runs = track.runs();
  }

  @Override
  public SignalSpec signal() {
    return signal;
  }

  @Override
  public long frameCount() {
    return runs.spanFrames();
  }

  @Override
  public int read(float[] interleaved, int maxFrames) throws IOException {
    int channels = signal.channelCount();
    if (maxFrames < 1 || maxFrames > interleaved.length / channels) {
      throw new IllegalArgumentException(
          ("maxFrames is " + maxFrames + "; it must be at least 1, and the array holds ")
              + (interleaved.length / channels + " frames of " + channels + " channels"));
    }
    if (run == runs.count()) {
      return -1;
    }
    boolean inGap = position < runs.start(run);
    int frames = (int) Math.min(maxFrames, (inGap ? runs.start(run) : runs.end(run)) - position);
    if (inGap) {
      Arrays.fill(interleaved, 0, frames * channels, Float.NaN);
    } else {
      if (decoder == null) {
        decoder = track.opener().open(chosen);
      }
      decoder.decode(interleaved, frames);
    }
    position += frames;
    if (position == runs.end(run) && ++run == runs.count()) {
      decoder = null; // Its buffers would add up over a file's tracks.
    }
    return frames;
  }

  /** Makes a frame the next to be read. */
  void seek(long frame) throws IOException {
    long target = Math.max(0, Math.min(frame, runs.spanFrames()));
    if (decoder == null || target < position) {
      decoder = track.opener().open(chosen);
      position = 0;
      run = 0;
    }
    long recorded = 0;
    for (; run < runs.count(); run++) {
      recorded +=
          Math.max(0, Math.min(target, runs.end(run)) - Math.max(position, runs.start(run)));
      if (runs.end(run) > target) {
        break;
      }
    }
    position = target;
    decoder.skip(recorded, chosen.length);
  }

  @Override
  public long skipGap() {
    long missing = run == runs.count() ? 0 : Math.max(0, runs.start(run) - position);
    position += missing;
    return missing;
  }

  @Override
  public List<Annotation> annotations() throws IOException {
    return file.annotations();
  }

  @Override
  public List<String> warnings() {
    return file.warnings();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
