package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The thread that connects to a source, again and again if need be, and moves its frames into the
 * intake. It waits for room instead of dropping, because an unread connection holds the backlog.
 */
final class SourceReader implements Runnable {
  private static final int MAX_READ_FRAMES = 256;
  private static final Duration READ_TIMEOUT = Duration.ofMillis(100);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);
  private static final Duration UNSUITABLE_PAUSE = Duration.ofSeconds(2);

  /** After a break this short, the same signal keeps its detector, and so its baselines. */
  private static final double RESUME_SECONDS = 3;

  /** A connection that is silent for this long may be dead without knowing it. */
  private static final double LEAST_PATIENCE_SECONDS = 10;

  private final Source source;
  private final Settings settings;
  private final Legs legs;
  private final LegMaker maker;
  private final Dispatcher dispatcher;
  private final Presence presence;
  private final Outage outage = new Outage();
  private final CountDownLatch attempted = new CountDownLatch(1);
  private final CountDownLatch settled = new CountDownLatch(1);
  private volatile @Nullable Throwable obstacle;
  private volatile DoubleSupplier clockOffsetSeconds = () -> 0;

  SourceReader(
      Source source,
      Settings settings,
      Legs legs,
      LegMaker maker,
      Dispatcher dispatcher,
      Presence presence) {
    this.source = source;
    this.settings = settings;
    this.legs = legs;
    this.maker = maker;
    this.dispatcher = dispatcher;
    this.presence = presence;
  }

  @Override
  public void run() {
    try {
      while (!legs.isClosed() && !isTimeUp()) {
        legs.awaitClosed(attempt());
      }
    } catch (InterruptedException e) {
      if (!legs.isClosed()) {
        fail(e);
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      legs.close();
      reportOpenOutage();
      attempted.countDown();
      settled.countDown();
    }
  }

  /** Waits for the first connection, and for at least one attempt at it. Any thread. */
  void awaitConnected(Duration timeout) throws IOException, InterruptedException {
    settled.await(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
    attempted.await();
    Throwable cause = obstacle;
    if (legs.current() == null) {
      throw cause instanceof IOException e
          ? e
          : new IOException(
              cause == null ? "the pipeline closed before it had connected" : words(cause), cause);
    }
  }

  /** Connects and reads until the connection ends; returns the pause before the next attempt. */
  private Duration attempt() throws InterruptedException {
    Leg last = legs.current();
    try (Source.Connection connection = source.connect()) {
      clockOffsetSeconds = connection::clockOffsetSeconds;
      Leg leg = last;
      if (leg == null || !canResume(leg) || !leg.signal.equals(connection.signal())) {
        retire(last);
        if (legs.isClosed()) {
          return RETRY_PAUSE;
        }
        leg =
            maker.start(
                connection.signal(),
                () -> clockOffsetSeconds.getAsDouble(),
                next -> Greeting.of(next, last, connection.warnings()));
      }
      obstacle = null;
      attempted.countDown();
      settled.countDown();
      follow(connection, leg);
      return RETRY_PAUSE;
    } catch (IOException | RuntimeException e) {
      boolean needsAPerson = !(e instanceof IOException io) || LslSource.needsAPerson(io);
      if (needsAPerson && legs.current() == null) {
        fail(e);
      } else if (!legs.isClosed() && (needsAPerson || !isBrief(legs.current()))) {
        retire(legs.current());
        await(e);
      }
      attempted.countDown();
      return needsAPerson ? UNSUITABLE_PAUSE : RETRY_PAUSE;
    }
  }

  private void follow(Source.Connection connection, Leg leg) throws InterruptedException {
    try {
      outage.expect();
      read(connection, leg);
      legs.close();
    } catch (IOException | RuntimeException e) {
      if (!legs.isClosed()) {
        presence.lost("the source is gone: " + words(e));
      }
      if (!settings.reconnect) {
        legs.close();
      }
    }
    leg.intake.restartClock();
    if (!canResume(leg)) {
      retire(leg);
    }
  }

  private boolean canResume(Leg leg) {
    return isBrief(leg) || (!leg.intake.isClosed() && leg.intake.position() == 0);
  }

  private boolean isBrief(@Nullable Leg leg) {
    return leg != null && !leg.intake.isClosed() && outage.silentSeconds() < RESUME_SECONDS;
  }

  /** Ends a leg, so that its open events are closed now and not when the source returns. */
  private void retire(@Nullable Leg leg) {
    if (leg != null) {
      leg.intake.close();
      boolean searched = false;
      while (!searched && !legs.isClosed()) {
        searched = leg.awaitSearched(System.nanoTime() + READ_TIMEOUT.toNanos());
      }
    }
  }

  /** Returns when there is nothing more to be read, from this connection or any other. */
  private void read(Source.Connection connection, Leg leg)
      throws IOException, InterruptedException {
    double rateHz = leg.signal.sampleRateHz();
    long lastFrame = Math.round(settings.stopAfterSeconds * rateHz);
    float[] samples = new float[MAX_READ_FRAMES * leg.signal.channelCount()];
    double[] stamps = new double[MAX_READ_FRAMES];
    boolean resuming = outage.hasHeard();
    long connectedNanos = System.nanoTime();
    while (!legs.isClosed() && leg.position() < lastFrame) {
      Arrays.fill(stamps, Double.NaN);
      int frames = connection.read(samples, stamps, READ_TIMEOUT);
      if (frames == Source.Connection.END || (frames == 0 && isTimeUp())) {
        return;
      }
      if (frames == 0 && isHopeless(connectedNanos)) {
        throw new IOException("its connection has fallen silent");
      }
      if (frames < 0 || frames > MAX_READ_FRAMES) {
        throw new IOException(
            "it says that it read " + frames + " frames into room for " + MAX_READ_FRAMES);
      }
      if (frames > 0) {
        long now = System.nanoTime();
        double offsetSeconds = connection.clockOffsetSeconds();
        presence.flowing();
        if (resuming) {
          resuming = false;
          long missing =
              Math.round(outage.seconds(stamps[0] + offsetSeconds, frames / rateHz) * rateHz);
          leg.intake.skip(Math.min(Math.max(1, missing), lastFrame - leg.position()));
        }
        leg.intake.put(
            samples, stamps, (int) Math.min(frames, lastFrame - leg.position()), Brake.NONE);
        outage.heard(now, stamps[frames - 1] + offsetSeconds + 1 / rateHz, leg.intake.lagSeconds());
      }
    }
  }

  private boolean isHopeless(long connectedNanos) {
    double silentSeconds =
        Math.min(outage.silentSeconds(), (System.nanoTime() - connectedNanos) / 1e9);
    return settings.reconnect
        && presence.isLost()
        && silentSeconds > Math.max(LEAST_PATIENCE_SECONDS, 4 * settings.sourceTimeoutNanos / 1e9);
  }

  private boolean isTimeUp() {
    return presence.isLost()
        && legs.seconds() + outage.silentSeconds() >= settings.stopAfterSeconds;
  }

  private void await(Exception cause) {
    Throwable earlier = obstacle;
    obstacle = cause;
    if (earlier == null || !words(earlier).equals(words(cause))) {
      dispatcher.onStatus(
          legs.status(Status.Kind.SOURCE_AWAITED, "waiting for the source: " + words(cause)));
    }
  }

  private void fail(Throwable cause) {
    obstacle = cause;
    dispatcher.onStatus(legs.status(Status.Kind.PIPELINE_FAILED, words(cause)));
    legs.fail(cause);
  }

  /** An outage that lasts until the end is a gap like any other. */
  private void reportOpenOutage() {
    Leg leg = legs.current();
    if (leg != null && presence.isLost() && settings.reconnect) {
      double seconds = Math.min(outage.silentSeconds(), settings.stopAfterSeconds - leg.seconds());
      long frames = Math.round(seconds * leg.signal.sampleRateHz());
      if (frames > 0) {
        String message =
            String.format(
                Locale.ROOT,
                "the source was silent for the last %.3f s, from %.3f s on",
                seconds,
                leg.seconds());
        dispatcher.onStatus(leg.status(Status.Kind.GAP, message).lasting(frames));
        leg.extend(frames);
      }
    }
  }

  private static String words(Throwable cause) {
    boolean forUsers = cause instanceof IOException || cause instanceof IllegalArgumentException;
    return forUsers && cause.getMessage() != null ? cause.getMessage() : cause.toString();
  }
}
