package dev.sharpwave.lsl.internal.outlet;

import dev.sharpwave.lsl.internal.net.Deadline;

/** Sends a stream's samples to its consumers. */
public interface Sink {
  /**
   * How long a closing outlet stays connected after its last push. A liblsl inlet discards what its
   * owner has not pulled when the connection ends.
   */
  long GRACE_NANOS = 250_000_000;

  /** Waits until a consumer is connected. */
  boolean awaitConsumer(long timeoutNanos) throws InterruptedException;

  /** Returns false if a consumer is known to have missed frames. */
  boolean push(float[] samples, double[] timestamps, int frames, long timeoutNanos)
      throws InterruptedException;

  /** Returns false if a consumer is known to have missed the marker. */
  boolean pushMarker(String text, double timestampSeconds);

  /** Sends what is queued and stops. Returns false if something is known to be left unsent. */
  boolean close(Deadline deadline);
}
