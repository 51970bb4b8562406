package dev.sharpwave.bench.internal;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.WaitMode;
import java.time.Duration;

/** What a pipeline is fed, and how it is set up. */
public record Workload(
    LoopedSignal signal, int channels, int chunkFrames, int threads, WaitMode waitMode) {
  // A generous guess at a channel's detector state and default buffer, to keep clear of the limit.
  private static final int STATE_BYTES = 32_000;
  private static final int BUFFER_FRAMES = 10_000;

  public double rateHz() {
    return signal.rateHz();
  }

  public double chunkNanos() {
    return chunkFrames * 1e9 / rateHz();
  }

  /** The most channels that half of this process's heap is sure to hold. */
  public int widestInMemory() {
    double frames = Math.max(BUFFER_FRAMES, rateHz() / 4) + 2.0 * chunkFrames;
    double channelBytes = STATE_BYTES + Float.BYTES * frames;
    return (int)
        Math.min(SignalSpec.MAX_CHANNELS, Runtime.getRuntime().maxMemory() / 2.0 / channelBytes);
  }

  Workload withChannels(int width) {
    return new Workload(signal, width, chunkFrames, threads, waitMode);
  }

  /** The number of chunks that last at least this long. */
  int chunksIn(Duration length) {
    return (int) Math.ceil(length.toNanos() / chunkNanos());
  }

  Pipeline.Builder pipeline() {
    return Pipeline.builder(signal.spec(channels))
        .threads(threads)
        .waitMode(waitMode)
        .closeTimeout(Duration.ofMillis(200));
  }
}
