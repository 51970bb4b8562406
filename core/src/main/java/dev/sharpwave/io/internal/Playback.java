package dev.sharpwave.io.internal;

import dev.sharpwave.io.Recording;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;

/** Reads a recording to its end, chunk by chunk. */
public final class Playback {
  private static final int CHUNK_SAMPLES = 1 << 17;
  private static final int FEWEST_FRAMES = 16;
  private static final int MOST_FRAMES = 8192;

  private Playback() {}

  /**
   * Hands over each chunk with its number of frames, and the length in frames of each gap.
   *
   * @throws InterruptedIOException if the thread is interrupted, whose flag stays set
   */
  public static void play(Recording recording, ObjIntConsumer<float[]> chunks, LongConsumer gaps)
      throws IOException {
    playWhile(() -> true, recording, chunks, gaps);
  }

  /** Makes a frame the next to be read. Text and XDF files are read up to there. */
  public static void seek(Recording recording, long frame) throws IOException {
    if (recording instanceof PairedRecording paired) {
      seek(paired.recorded, frame);
    } else {
      ((TrackRecording) recording).seek(frame);
    }
  }

  /**
   * As {@link #play(Recording, ObjIntConsumer, LongConsumer)}, from one frame until a chunk has
   * passed another.
   */
  public static void play(
      Recording recording,
      long fromFrame,
      long toFrame,
      ObjIntConsumer<float[]> chunks,
      LongConsumer gaps)
      throws IOException {
    seek(recording, fromFrame);
    long[] frame = {fromFrame + recording.skipGap()};
    gaps.accept(frame[0] - fromFrame);
    playWhile(
        () -> frame[0] < toFrame,
        recording,
        (chunk, frames) -> {
          frame[0] += frames;
          chunks.accept(chunk, frames);
        },
        missing -> {
          frame[0] += missing;
          gaps.accept(missing);
        });
  }

  static void playWhile(
      BooleanSupplier wanted,
      Recording recording,
      ObjIntConsumer<float[]> chunks,
      LongConsumer gaps)
      throws IOException {
    int channels = recording.signal().channelCount();
    int chunkFrames = Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, CHUNK_SAMPLES / channels));
    float[] samples = new float[chunkFrames * channels];
    for (int frames;
        wanted.getAsBoolean() && (frames = recording.read(samples, chunkFrames)) > 0; ) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("stopped before the end");
      }
      chunks.accept(samples, frames);
      long missing = recording.skipGap();
      if (missing > 0) {
        gaps.accept(missing);
      }
    }
  }
}
