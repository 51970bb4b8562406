package dev.sharpwave.lsl;

import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.outlet.Sink;
import java.time.Duration;

/**
 * A published stream of text markers, safe for any thread. A consumer receives only what is pushed
 * while it is connected.
 */
public final class MarkerOutlet implements AutoCloseable {
  private static final int MAX_MARKER_CHARS = 65_536;

  private final Sink sink;

  MarkerOutlet(Sink sink) {
    this.sink = sink;
  }

  /** Blocks for up to {@code timeout}, which may be zero, and says if a consumer is connected. */
  public boolean awaitConsumer(Duration timeout) throws InterruptedException {
    return sink.awaitConsumer(Deadline.nanos(timeout));
  }

  /**
   * Sends a marker to every consumer. Never waits for one. Allocates.
   *
   * @param timestampSeconds when it happened, on {@link Lsl#clockSeconds}
   * @return false if some consumer's queue was full, so that it missed the marker
   * @throws IllegalArgumentException if the text is over 65,536 characters or the time not finite
   * @throws IllegalStateException if the outlet is closed
   */
  public boolean push(String text, double timestampSeconds) {
    if (text.length() > MAX_MARKER_CHARS) {
      throw new IllegalArgumentException(
          "the marker has " + text.length() + " characters; the limit is " + MAX_MARKER_CHARS);
    }
    if (!Double.isFinite(timestampSeconds)) {
      throw new IllegalArgumentException("the marker's time is " + timestampSeconds);
    }
    return sink.pushMarker(text, timestampSeconds);
  }

  /** Ends the stream, giving consumers up to a second to read what is queued. May be repeated. */
  @Override
  public void close() {
    sink.close(Deadline.after(Duration.ofSeconds(1)));
  }
}
