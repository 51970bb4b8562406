package dev.sharpwave.lsl;

import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.outlet.Sink;
import java.time.Duration;

/**
 * A published signal. One thread at a time may {@link #push}; any thread may call the rest. A
 * consumer receives only what is pushed while it is connected.
 *
 * <p>Each consumer has a queue of 1 to 8 MiB. A consumer that is built on liblsl empties that into
 * a queue of its own and drops the oldest frames there, so it cannot hold {@link #push} back. Send
 * to it in real time.
 */
public final class SignalOutlet implements AutoCloseable {
  private final Sink sink;
  private final int channelCount;

  SignalOutlet(Sink sink, int channelCount) {
    this.sink = sink;
    this.channelCount = channelCount;
  }

  /** Blocks for up to {@code timeout}, which may be zero, and says if a consumer is connected. */
  public boolean awaitConsumer(Duration timeout) throws InterruptedException {
    return sink.awaitConsumer(Deadline.nanos(timeout));
  }

  /**
   * Sends frames to every consumer, waiting up to {@code timeout} for those whose queues are full.
   * A long timeout lets the slowest consumer set the pace; zero never waits. Keeps neither array.
   * An outlet served by liblsl never waits, and drops its oldest frames without saying so.
   *
   * @param samples microvolts, interleaved by frame
   * @param timestamps each frame's time on {@link Lsl#clockSeconds}
   * @return false if some consumer had no room and missed frames. Do not push them again: the other
   *     consumers have them
   * @throws IllegalArgumentException if the arrays do not hold that many frames
   * @throws IllegalStateException if the outlet is closed
   */
  public boolean push(float[] samples, double[] timestamps, int frames, Duration timeout)
      throws InterruptedException {
    if (frames < 0 || frames > timestamps.length || frames > samples.length / channelCount) {
      throw new IllegalArgumentException(
          "cannot push %s frames of %s channels from %s samples and %s timestamps"
              .formatted(frames, channelCount, samples.length, timestamps.length));
    }
    return sink.push(samples, timestamps, frames, Deadline.nanos(timeout));
  }

  /**
   * Ends the stream, blocking for up to {@code timeout} while consumers read what is queued and
   * hang up. May be repeated.
   *
   * @return false if frames were still queued here when time ran out
   */
  public boolean close(Duration timeout) {
    return sink.close(Deadline.after(timeout));
  }

  /** As {@link #close(Duration)}, with one second. */
  @Override
  public void close() {
    close(Duration.ofSeconds(1));
  }
}
