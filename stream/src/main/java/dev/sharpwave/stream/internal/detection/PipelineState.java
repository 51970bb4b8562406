package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.detect.Status;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import dev.sharpwave.stream.internal.delivery.StatusFactory;
import dev.sharpwave.stream.internal.metrics.FrameTotals;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A pipeline's current {@link SourceSession}, and whether it has closed or failed. Thread-safe. */
public final class PipelineState implements StatusFactory {
  /** What to add to the current connection's timestamps to put them on this machine's clock. */
  public volatile DoubleSupplier clockOffsetSeconds = () -> 0;

  /** Wakes the supervisor, which must not allocate as {@link #awaitClosed} does. */
  public final WakeUpSignal closed = new WakeUpSignal();

  private final CountDownLatch closing = new CountDownLatch(1);
  private volatile @Nullable SourceSession current;
  private volatile @Nullable Throwable failure;

  /** The current session, or null until a source has been connected to. */
  public @Nullable SourceSession session() {
    return current;
  }

  void setSession(SourceSession next) {
    current = next;
    if (isClosed()) {
      next.intake.close();
    }
  }

  /**
   * A signal time on the local LSL clock: by the source's stamps, or else reckoned back from the
   * newest frame.
   */
  public double lslSeconds(Lsl lsl, double signalSeconds) {
    SourceSession session = Objects.requireNonNull(current);
    long frame = Math.round(signalSeconds * session.signal.sampleRateHz());
    double corrected =
        session.clock.timestampOf(frame).orElse(Double.NaN) + clockOffsetSeconds.getAsDouble();
    return Double.isFinite(corrected)
        ? corrected
        : lsl.clockSeconds() - (session.position() - 1 - frame) / session.signal.sampleRateHz();
  }

  /** The signal time that has been handed in. */
  public double seconds() {
    SourceSession session = current;
    return session == null ? 0 : session.seconds();
  }

  public FrameTotals totals() {
    SourceSession session = current;
    return session == null ? FrameTotals.NONE : session.totals();
  }

  @Override
  public Status status(Status.Kind kind, String message) {
    SourceSession session = current;
    return session == null
        ? Status.of(kind, 0, 1, message)
        : Status.of(kind, session.position(), session.signal.sampleRateHz(), message);
  }

  /** Takes no more samples, and wakes the supervisor to close everything. May be repeated. */
  public void close() {
    closing.countDown();
    closed.signal();
    SourceSession session = current;
    if (session != null) {
      session.intake.close();
    }
  }

  public void fail(Throwable cause) {
    failure = cause;
    close();
  }

  public @Nullable Throwable failure() {
    return failure;
  }

  public boolean isClosed() {
    return closing.getCount() == 0;
  }

  public boolean awaitClosed(Duration timeout) throws InterruptedException {
    return closing.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
  }
}
