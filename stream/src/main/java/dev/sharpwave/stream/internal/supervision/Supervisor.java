package dev.sharpwave.stream.internal.supervision;

import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.detection.PipelineState;
import dev.sharpwave.stream.internal.detection.SourceSession;
import dev.sharpwave.text.internal.ErrorText;
import dev.sharpwave.text.internal.Text;
import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * The thread that watches the others and, once the pipeline closes, ends them in order. Because it
 * and not the caller does the closing, any thread may ask for that, any number of times.
 */
final class Supervisor implements Runnable {
  /** The most by which closing outlasts its timeout. */
  static final long OVERRUN_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** The time that each of the last two waits gets, even if the close timeout is used up. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

  private static final long STALL_MILLIS = 2000;

  private final PipelineParts parts;
  private final PipelineState state;
  private final IntakeWatchdog intake;
  private final SubscriberWatchdog subscribers;

  Supervisor(PipelineParts parts) {
    this.parts = parts;
    state = parts.state;
    intake = new IntakeWatchdog(parts);
    subscribers = new SubscriberWatchdog(parts.dispatcher, parts.counters);
  }

  @Override
  public void run() {
    attempt(this::watch);
    long timeoutNanos = parts.settings.closeTimeoutNanos;
    long deadline = System.nanoTime() + timeoutNanos;
    attempt(() -> Optional.ofNullable(parts.readerThread).ifPresent(Thread::interrupt));
    attempt(() -> PipelineThreads.join(parts.readerThread, deadline - timeoutNanos / 2));
    attempt(() -> drainIntake(deadline));
    attempt(parts.workers::finish);
    attempt(() -> parts.storage.finishSignal(deadline));
    attempt(() -> checkSignal(true));
    attempt(() -> subscribers.drain(withGrace(deadline)));
    attempt(() -> subscribers.check(System.nanoTime(), true));
    attempt(parts.dispatcher::finish);
    attempt(this::finishJournal);
    attempt(() -> parts.threads.joinOthers(withGrace(deadline)));
    attempt(parts.unregisterJmx);
  }

  /** A step that fails is reported and closes the pipeline, but the steps after it still run. */
  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (Throwable e) {
      state.fail(e);
      Failures.log(Level.ERROR, "supervision failed", e);
      parts.dispatcher.report(
          Status.Kind.PIPELINE_FAILED, "supervision failed: " + ErrorText.describe(e));
    }
  }

  private void watch() {
    BooleanSupplier isClosed = state::isClosed;
    while (!state.isClosed()) {
      checkSignal(false);
      subscribers.check(System.nanoTime(), false);
      long beforeMillis = System.currentTimeMillis();
      try {
        state.closed.await(isClosed, TICK_NANOS);
      } catch (InterruptedException e) {
        Failures.log(Level.DEBUG, "the supervisor ignores interrupts; close the pipeline", e);
      }
      reportStall(beforeMillis);
    }
  }

  /** By the time of day, because no other clock runs while the machine sleeps. */
  private void reportStall(long sinceMillis) {
    long millis = System.currentTimeMillis() - sinceMillis;
    if (millis > STALL_MILLIS) {
      parts.dispatcher.report(
          Status.Kind.PROCESS_STALLED,
          "the process stood still for %s s from %s, or the clock was set forward; no alert could be raised meanwhile"
              .formatted(Text.rounded(millis / 1e3), BedClock.text(BedClock.local(sinceMillis))));
    }
  }

  private void checkSignal(boolean last) {
    SourceSession session = state.session();
    if (session != null) {
      intake.check(session, System.nanoTime(), last);
    }
    parts.dispatcher.tick(session == null ? 0 : session.searchedSeconds());
  }

  private void drainIntake(long deadline) {
    SourceSession session = state.session();
    if (session != null && !session.awaitSearched(deadline)) {
      session.abandon();
      long frames = session.intake.backlogFrames();
      String message = "closing timed out with " + frames + " frames still to be searched";
      parts.dispatcher.report(Status.Kind.PIPELINE_FAILED, message);
      Failures.log(Level.WARNING, message, null);
    }
  }

  private void finishJournal() {
    parts.storage.finishJournal(
        state.totals().signalSeconds(), parts.counters.missingSeconds.sum(), parts.stopReason);
  }

  private static long withGrace(long deadline) {
    long now = System.nanoTime();
    return now + Math.max(deadline - now, GRACE_NANOS);
  }
}
