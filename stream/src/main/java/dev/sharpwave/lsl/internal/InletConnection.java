package dev.sharpwave.lsl.internal;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.MarkerInlet;
import dev.sharpwave.lsl.internal.inlet.ClockProbe;
import dev.sharpwave.lsl.internal.inlet.Feed;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A feed and its clock probe, which together tell a quiet source from one that has vanished. */
public final class InletConnection {
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final Duration FIRST_OFFSET_WAIT = Duration.ofSeconds(1);

  private final Feed feed;
  private final ClockProbe clock;
  private final StreamHeader header;
  private long lastDataNanos;
  private volatile boolean closed;

  /** Connects. */
  public InletConnection(Transport transport, StreamHeader header, Deadline deadline)
      throws LslException, InterruptedException {
    this.header = header;
    clock = new ClockProbe(header, transport::clockSeconds);
    try {
      // The offset comes first, so that no backlog builds up while waiting for it.
      clock.awaitOffset(Math.min(deadline.remainingNanos() / 2, FIRST_OFFSET_WAIT.toNanos()));
      feed = transport.connect(header, deadline);
      lastDataNanos = System.nanoTime();
    } catch (LslException | InterruptedException | RuntimeException e) {
      clock.close();
      throw e;
    }
  }

  public int pull(float[] samples, double[] timestamps, int maxFrames, Duration timeout)
      throws LslException, InterruptedException {
    long start = System.nanoTime();
    long timeoutNanos = Deadline.nanos(timeout);
    int frames;
    do {
      frames = feed.pull(samples, timestamps, maxFrames, nextWaitNanos(start, timeoutNanos));
    } while (keepWaiting(frames > 0, start, timeoutNanos));
    return frames;
  }

  public Optional<MarkerInlet.Marker> pullMarker(Duration timeout)
      throws LslException, InterruptedException {
    long start = System.nanoTime();
    long timeoutNanos = Deadline.nanos(timeout);
    MarkerInlet.Marker marker;
    do {
      marker = feed.pullMarker(nextWaitNanos(start, timeoutNanos));
    } while (keepWaiting(marker != null, start, timeoutNanos));
    return Optional.ofNullable(marker);
  }

  private long nextWaitNanos(long start, long timeoutNanos)
      throws LslException, InterruptedException {
    if (closed) {
      throw new LslException(Reason.CLOSED, header.message("was closed on this side"));
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return Math.max(0, Math.min(SLICE_NANOS, timeoutNanos - (System.nanoTime() - start)));
  }

  private boolean keepWaiting(boolean gotData, long start, long timeoutNanos) throws LslException {
    long now = System.nanoTime();
    if (gotData) {
      lastDataNanos = now;
      return false;
    }
    // A pulled cable closes no socket, and the protocol has no heartbeat but the clock probes.
    if (clock.stoppedAnswering() && now - lastDataNanos > ClockProbe.SILENCE_NANOS) {
      throw new LslException(
          Reason.LOST, header.message("was lost: its machine has stopped answering"));
    }
    return now - start < timeoutNanos;
  }

  public double clockOffsetSeconds() {
    return clock.offsetSeconds();
  }

  public void close() {
    closed = true;
    feed.close();
    clock.close();
  }
}
