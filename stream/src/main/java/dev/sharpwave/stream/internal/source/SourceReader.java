package dev.sharpwave.stream.internal.source;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.Source;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.detection.PipelineState;
import dev.sharpwave.stream.internal.detection.SessionFactory;
import dev.sharpwave.stream.internal.detection.SourceSession;
import dev.sharpwave.stream.internal.intake.Backpressure;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The thread that connects to a source, again and again if need be, and moves its frames into the
 * intake. It waits for room instead of dropping, because the backlog can wait in the connection.
 */
public final class SourceReader implements Runnable {
  private static final int MAX_READ_FRAMES = 256;
  private static final Duration READ_TIMEOUT = Duration.ofMillis(100);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);
  private static final Duration PERMANENT_FAILURE_PAUSE = Duration.ofSeconds(2);

  /** After a break this short, the same signal keeps its detector, and so its baselines. */
  private static final double RESUME_SECONDS = 3;

  /** A connection that is silent for this long may have broken without an error. */
  private static final double MAX_SILENCE_SECONDS = 10;

  private final Source source;
  private final Settings settings;
  private final PipelineState state;
  private final SessionFactory sessions;
  private final Dispatcher dispatcher;
  private final SourceLossReporter loss;
  private final Backpressure backpressure;
  private final OutageTimer outage = new OutageTimer();
  private final CountDownLatch attempted = new CountDownLatch(1);
  private final CountDownLatch connectedOrGivenUp = new CountDownLatch(1);
  private volatile @Nullable Throwable lastFailure;

  public SourceReader(
      Source source, SessionFactory sessions, SourceLossReporter loss, Backpressure backpressure) {
    this.backpressure = backpressure;
    this.source = source;
    this.sessions = sessions;
    this.loss = loss;
    settings = sessions.settings();
    state = sessions.state();
    dispatcher = sessions.dispatcher();
  }

  @Override
  public void run() {
    try {
      while (!state.isClosed() && !isTimeUp()) {
        state.awaitClosed(attempt());
      }
    } catch (Throwable e) {
      // Closing the pipeline interrupts this thread.
      if (!(e instanceof InterruptedException && state.isClosed())) {
        fail(e);
      }
    } finally {
      state.close();
      reportOpenOutage();
      attempted.countDown();
      connectedOrGivenUp.countDown();
    }
  }

  /** Waits for the first connection, and for at least one attempt at it. Any thread. */
  public void awaitConnected(Duration timeout) throws IOException, InterruptedException {
    connectedOrGivenUp.await(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
    attempted.await();
    Throwable cause = lastFailure;
    if (state.session() == null) {
      throw cause instanceof IOException e
          ? e
          : new IOException(
              cause == null
                  ? "the pipeline closed before it had connected"
                  : Failures.explain(cause),
              cause);
    }
  }

  /** Connects and reads until the connection ends; returns the pause before the next attempt. */
  private Duration attempt() throws InterruptedException {
    SourceSession previous = state.session();
    try (Source.Connection connection = source.connect()) {
      state.clockOffsetSeconds = connection::clockOffsetSeconds;
      SourceSession session = previous;
      if (session == null || !canResume(session) || !session.signal.equals(connection.signal())) {
        end(previous);
        if (state.isClosed()) {
          return RETRY_PAUSE;
        }
        long connectedNanos = System.nanoTime();
        session = sessions.start(connection.signal(), ConnectionStatuses.of(connection, previous));
        // Priming can take seconds, while the frames wait in the connection.
        dispatcher.storage.clock.onFirstFrameHeldUp(
            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - connectedNanos));
      }
      lastFailure = null;
      attempted.countDown();
      connectedOrGivenUp.countDown();
      readUntilLost(connection, session);
      return RETRY_PAUSE;
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception e) {
      boolean permanent = !(e instanceof IOException io) || LslSource.isPermanent(io);
      if (permanent && state.session() == null && !settings.keepTrying) {
        fail(e);
      } else if (!state.isClosed() && (permanent || !isOutageBrief(state.session()))) {
        end(state.session());
        reportWaiting(e);
      }
      attempted.countDown();
      return permanent ? PERMANENT_FAILURE_PAUSE : RETRY_PAUSE;
    }
  }

  private void readUntilLost(Source.Connection connection, SourceSession session)
      throws InterruptedException {
    try {
      outage.onConnected();
      read(connection, session);
      state.close();
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception e) {
      if (!state.isClosed()) {
        loss.onLost("the source is gone: " + Failures.explain(e));
      }
      if (!settings.reconnect) {
        state.close();
      }
    }
    session.intake.restartClock();
    if (!canResume(session)) {
      end(session);
    }
  }

  private boolean canResume(SourceSession session) {
    return isOutageBrief(session) || (!session.intake.isClosed() && session.intake.position() == 0);
  }

  private boolean isOutageBrief(@Nullable SourceSession session) {
    return session != null && !session.intake.isClosed() && outage.silentSeconds() < RESUME_SECONDS;
  }

  /** Ends a session, so that its open events are closed now and not when the source returns. */
  private void end(@Nullable SourceSession session) {
    if (session != null) {
      session.intake.close();
      boolean searched = false;
      while (!searched && !state.isClosed()) {
        searched = session.awaitSearched(System.nanoTime() + READ_TIMEOUT.toNanos());
      }
    }
  }

  /** Returns when there is nothing more to be read, from this connection or any other. */
  private void read(Source.Connection connection, SourceSession session)
      throws IOException, InterruptedException {
    double rateHz = session.signal.sampleRateHz();
    long lastFrame = Math.round(settings.stopAfterSeconds * rateHz);
    float[] samples = new float[MAX_READ_FRAMES * session.signal.channelCount()];
    double[] stamps = new double[MAX_READ_FRAMES];
    boolean resuming = outage.hasHadFrames();
    long connectedNanos = System.nanoTime();
    boolean draining = false;
    while (!state.isClosed() && session.position() < lastFrame) {
      Arrays.fill(stamps, Double.NaN);
      int frames = connection.read(samples, stamps, draining ? Duration.ZERO : READ_TIMEOUT);
      if (draining && frames == 0) {
        // Only once nothing is left, or a wide signal would fall behind.
        state.awaitClosed(settings.readInterval);
      }
      draining = frames > 0 && !settings.readInterval.isZero();
      if (frames == Source.Connection.END || (frames == 0 && isTimeUp())) {
        return;
      }
      if (frames == 0 && hasBeenSilentTooLong(connectedNanos)) {
        throw new IOException("its connection has sent nothing for too long");
      }
      if (frames < 0 || frames > MAX_READ_FRAMES) {
        throw new IOException(
            "it reported " + frames + " frames, but the arrays hold " + MAX_READ_FRAMES);
      }
      if (frames > 0) {
        long now = System.nanoTime();
        double offsetSeconds = connection.clockOffsetSeconds();
        loss.onSamples();
        if (resuming) {
          resuming = false;
          long missing =
              Math.round(outage.seconds(stamps[0] + offsetSeconds, frames / rateHz) * rateHz);
          session.intake.skip(Math.min(Math.max(1, missing), lastFrame - session.position()));
        }
        int wanted = (int) Math.min(frames, lastFrame - session.position());
        session.intake.put(samples, stamps, wanted, backpressure);
        outage.onFrames(
            now, stamps[frames - 1] + offsetSeconds + 1 / rateHz, session.intake.lagSeconds());
      }
    }
  }

  private boolean hasBeenSilentTooLong(long connectedNanos) {
    double silentSeconds =
        Math.min(outage.silentSeconds(), (System.nanoTime() - connectedNanos) / 1e9);
    return settings.reconnect
        && loss.isLost()
        && silentSeconds > Math.max(MAX_SILENCE_SECONDS, 4 * settings.sourceTimeoutNanos / 1e9);
  }

  private boolean isTimeUp() {
    return loss.isLost()
        && state.totals().signalSeconds() + outage.silentSeconds() >= settings.stopAfterSeconds;
  }

  private void reportWaiting(Exception cause) {
    Throwable earlier = lastFailure;
    lastFailure = cause;
    if (earlier == null || !Failures.explain(earlier).equals(Failures.explain(cause))) {
      dispatcher.report(
          Status.Kind.SOURCE_AWAITED, "waiting for the source: " + Failures.explain(cause));
    }
  }

  private void fail(Throwable cause) {
    lastFailure = cause;
    dispatcher.report(Status.Kind.PIPELINE_FAILED, Failures.explain(cause));
    state.fail(cause);
  }

  /** An outage that lasts until the end is a gap like any other. */
  private void reportOpenOutage() {
    SourceSession session = state.session();
    if (session != null && loss.isLost() && settings.reconnect) {
      double seconds =
          Math.min(outage.silentSeconds(), settings.stopAfterSeconds - session.seconds());
      long frames = Math.round(seconds * session.signal.sampleRateHz());
      if (frames > 0) {
        String message =
            String.format(
                Locale.ROOT,
                "the source was silent for the last %.3f s, from %.3f s on",
                seconds,
                session.seconds());
        dispatcher.onStatus(state.status(Status.Kind.GAP, message).lasting(frames));
        session.addFinalGap(frames);
      }
    }
  }
}
