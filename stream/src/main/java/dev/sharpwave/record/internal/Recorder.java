package dev.sharpwave.record.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.detect.Event;
import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.journal.internal.JournalLine;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.signal.internal.FrameHistory;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the samples from the detection thread, which never waits for it, and has them written on a
 * thread of its own.
 */
public final class Recorder implements SignalTap, Runnable {
  /**
   * How long a disk may stand still before signal is lost: a minute, unless that takes over 16 MB.
   */
  private static final double MOST_SLACK_SECONDS = 60;

  private static final double LEAST_SLACK_SECONDS = 10;
  private static final double SLACK_SAMPLES = 4 << 20;
  private static final int MOST_MESSAGES = 4096;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long IDLE = Long.MIN_VALUE;

  private final String what;
  private final SignalFiles files;
  private final BedClock clock;
  private final Queue<RecentSignal> signals = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> messages = new ConcurrentLinkedQueue<>();
  private final WakeUpSignal wakeUp = new WakeUpSignal();
  private volatile @Nullable RecentSignal newest;
  private volatile double writtenToSeconds;
  private volatile long busySinceNanos = IDLE;
  private volatile boolean finished;
  private volatile @Nullable String failure;
  private volatile @Nullable String refusal;

  private Recorder(String what, Path folder, SignalFiles files, BedClock clock) throws IOException {
    this.what = what + " in " + folder;
    this.files = files;
    this.clock = clock;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileErrors.explain(folder, e);
    }
  }

  /** Keeps the whole signal, in files that take at most so many bytes together. */
  public static Recorder rolling(
      Path folder, long mostBytes, BedClock clock, Consumer<JournalLine> journal)
      throws IOException {
    return new Recorder(
        "the recording", folder, new RollingFiles(folder, mostBytes, clock, journal), clock);
  }

  /** Keeps so many seconds before and after each alert. */
  public static Recorder clips(
      Path folder, double sideSeconds, BedClock clock, Consumer<JournalLine> journal)
      throws IOException {
    return new Recorder("the clips", folder, new Clips(folder, sideSeconds, clock, journal), clock);
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    RecentSignal old = newest;
    if (old != null && old.signal.equals(recorded)) {
      return;
    }
    double rateHz = recorded.sampleRateHz();
    double slackSeconds =
        Math.max(
            LEAST_SLACK_SECONDS,
            Math.min(MOST_SLACK_SECONDS, SLACK_SAMPLES / rateHz / recorded.channelCount()));
    double frames = Math.ceil((files.lookBackSeconds() + slackSeconds) * rateHz);
    // Signals pile up only behind a stuck disk.
    RecentSignal next =
        FrameHistory.fits(recorded, frames * (signals.size() + 1) / 2)
                && FrameHistory.fits(recorded, frames)
            ? new RecentSignal(recorded, (int) frames)
            : null;
    refusal = next == null ? recorded + " would need more memory than Java has been given" : null;
    newest = next;
    if (next != null) {
      signals.add(next);
    }
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    RecentSignal recent = newest;
    if (recent != null) {
      recent.add(position, samples, firstFrame, frames);
      if (busySinceNanos == IDLE && unwrittenSeconds() > 1) {
        wakeUp.signal();
      }
    }
  }

  public void onAlert(Alert alert) {
    RecentSignal recent = newest;
    if (recent != null && recent.endFrame() > 0) {
      double atSeconds = recent.secondsAt(recent.endFrame() - 1);
      post(() -> files.onAlert(alert, atSeconds));
    }
  }

  public void onSeizure(Event seizure) {
    post(() -> files.onSeizure(seizure));
  }

  private void post(Runnable message) {
    if (messages.size() < MOST_MESSAGES) {
      messages.add(message);
      wakeUp.signal();
    }
  }

  private double unwrittenSeconds() {
    RecentSignal recent = newest;
    return recent == null ? 0 : recent.secondsAt(recent.endFrame()) - writtenToSeconds;
  }

  /** Whether a replay that runs ahead of real time should wait for it. A live signal never does. */
  public boolean holdsBackAReplay() {
    return unwrittenSeconds() > 2 && clock.isAhead(writtenToSeconds + 2) && problem() == null;
  }

  /** Why signal is not reaching the disk, or null if it is. */
  public @Nullable String problem() {
    long since = busySinceNanos;
    String cause = refusal != null ? refusal : failure;
    if (cause == null && since != IDLE && System.nanoTime() - since > STUCK_NANOS) {
      cause = "the disk is slow or does not answer";
    }
    return cause == null ? null : what + " cannot be written: " + cause + ". Detection goes on";
  }

  /** Lets the thread end when it has written what it holds. */
  public void finish() {
    finished = true;
    wakeUp.signal();
  }

  @Override
  public void run() {
    BooleanSupplier due =
        () -> finished || (failure == null && (unwrittenSeconds() > 1 || !messages.isEmpty()));
    for (boolean last = false; !last; ) {
      try {
        wakeUp.await(due, POLL_NANOS);
        last = finished;
        busySinceNanos = System.nanoTime();
        write(last);
        failure = null;
      } catch (Throwable e) {
        failure = Failures.explain(e);
      }
      busySinceNanos = IDLE;
    }
    if (failure != null) {
      Failures.log(
          System.Logger.Level.WARNING, "the end of " + what + " is missing: " + failure, null);
    }
  }

  private void write(boolean last) throws IOException {
    for (Runnable message; (message = messages.poll()) != null; ) {
      message.run();
    }
    for (Iterator<RecentSignal> each = signals.iterator(); each.hasNext(); ) {
      RecentSignal recent = each.next();
      boolean ended = last || !recent.equals(newest);
      double toSeconds = recent.secondsAt(recent.endFrame());
      if (ended) {
        each.remove();
        files.finish(recent);
      } else {
        files.write(recent);
      }
      writtenToSeconds = toSeconds;
    }
  }
}
