package dev.sharpwave.batch.internal;

import dev.sharpwave.io.Recording;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** Reads a recording's next chunk on an executor while the caller searches the last one. */
final class ReadAhead {
  /** Frames, and the gap after them. The array is reused two chunks later. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Chunk(float[] samples, int frames, long gapFrames) {}

  private final Recording recording;
  private final Executor executor;
  private final int chunkFrames;
  private final float[][] buffers;
  private int turn;
  private FutureTask<Chunk> pending;

  ReadAhead(Recording recording, int chunkFrames, Executor executor) {
    this.recording = recording;
    this.chunkFrames = chunkFrames;
    this.executor = executor;
    buffers = new float[2][chunkFrames * recording.signal().channelCount()];
    pending = begin();
  }

  /** The next chunk; at the end it has no frames. */
  Chunk next() throws IOException, InterruptedException {
    try {
      Chunk chunk = pending.get();
      if (chunk.frames() > 0) {
        pending = begin();
      }
      return chunk;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException("reading failed: " + e.getCause(), e);
    }
  }

  private FutureTask<Chunk> begin() {
    float[] samples = buffers[turn];
    turn = 1 - turn;
    var task =
        new FutureTask<>(
            () ->
                new Chunk(
                    samples,
                    Math.max(0, recording.read(samples, chunkFrames)),
                    recording.skipGap()));
    executor.execute(task);
    return task;
  }
}
