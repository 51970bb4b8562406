package dev.sharpwave.stream.internal.supervision;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.detection.SourceSession;
import dev.sharpwave.stream.internal.intake.Intake;
import dev.sharpwave.stream.internal.source.SourceLossReporter;
import dev.sharpwave.text.internal.Text;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reports refused samples, lateness, a wrong rate and a stalled source. It runs on the supervisor's
 * thread, so that the acquisition thread builds no messages and a stuck detector cannot hold a
 * report back.
 */
final class IntakeWatchdog {
  private static final double LATE_SECONDS = 1;
  private static final int LATE_CHECKS = 3;
  private static final long RECOVERY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final double OTHER_RATE_SHARE = 0.01;

  private final Dispatcher dispatcher;
  private final SourceLossReporter loss;
  private final long timeoutNanos;
  private final boolean hostFeeds;
  private final ReportThrottle refusalReports = new ReportThrottle();

  private @Nullable SourceSession watched;
  private long reportedRefusals;
  private double reportedRateHz;
  private long seenFrames;
  private long seenAtNanos;
  private int lateChecks;
  private boolean behind;
  private boolean overloaded;
  private long overloadedAtNanos;

  IntakeWatchdog(PipelineParts parts) {
    dispatcher = parts.dispatcher;
    loss = parts.sourceLoss;
    timeoutNanos = parts.settings.sourceTimeoutNanos;
    hostFeeds = parts.reader == null;
  }

  /** Reports what is new. The {@code last} check holds nothing back for later. */
  void check(SourceSession session, long now, boolean last) {
    if (!session.equals(watched)) {
      watched = session;
      reportedRefusals = 0;
      reportedRateHz = Double.NaN;
      seenFrames = 0;
      seenAtNanos = now;
    }
    checkRefusals(session.intake, now, last);
    checkRate(session);
    checkStall(session, now, last);
    if (!last) {
      checkLateness(session, now);
    }
  }

  private void checkRefusals(Intake intake, long now, boolean last) {
    long refused = intake.refusedFrames();
    if (refused == reportedRefusals) {
      return;
    }
    overloaded = true;
    overloadedAtNanos = now;
    if (last || refusalReports.isDue(now)) {
      dispatcher.report(
          Status.Kind.SAMPLES_REFUSED,
          "%s frames were refused and will not be searched: they found no room in the buffer of %s frames"
              .formatted(refused - reportedRefusals, intake.capacityFrames()));
      reportedRefusals = refused;
      refusalReports.reported(now);
    }
  }

  private void checkLateness(SourceSession session, long now) {
    double waitedSeconds = session.intake.waitedNanos(now) / 1e9;
    // Under overload, frames wait for at least as long as the buffer lasts.
    double limitSeconds =
        Math.min(
            LATE_SECONDS, 0.75 * session.intake.capacityFrames() / session.signal.sampleRateHz());
    lateChecks = waitedSeconds > limitSeconds ? lateChecks + 1 : 0;
    if (lateChecks >= LATE_CHECKS && !behind) {
      behind = true;
      overloaded = true;
      dispatcher.report(
          Status.Kind.FALLING_BEHIND,
          String.format(
              Locale.ROOT,
              "detection is falling behind: samples wait %.1f s to be searched",
              waitedSeconds));
    }
    if (waitedSeconds > limitSeconds / 2) {
      overloadedAtNanos = now;
    } else if (overloaded && now - overloadedAtNanos > RECOVERY_NANOS) {
      overloaded = false;
      behind = false;
      dispatcher.report(Status.Kind.CAUGHT_UP, "detection keeps up again");
    }
  }

  private void checkRate(SourceSession session) {
    double trueHz = session.intake.otherRateHz();
    double nominalHz = session.signal.sampleRateHz();
    // Timestamps that do not advance would give an infinite rate.
    double shownHz = Math.min(trueHz, 100 * nominalHz);
    if (Double.isNaN(trueHz) || Math.abs(shownHz / reportedRateHz - 1) < OTHER_RATE_SHARE) {
      return;
    }
    reportedRateHz = shownHz;
    String shown =
        trueHz > shownHz
            ? "hardly advance"
            : String.format(Locale.ROOT, "show a rate of about %.1f Hz", trueHz);
    dispatcher.report(
        Status.Kind.RATE_MISMATCH,
        "the timestamps %s, but the nominal rate is %s Hz; times and frequencies go by the nominal rate"
            .formatted(shown, Text.plain(nominalHz)));
  }

  private void checkStall(SourceSession session, long now, boolean last) {
    Intake intake = session.intake;
    // The position would also count skipped frames, which do not show that samples arrive.
    long frames = intake.acceptedFrames() + intake.refusedFrames();
    boolean moved = frames != seenFrames;
    if (moved && hostFeeds) {
      loss.onSamples();
    }
    // While there is a backlog, the source may only be waiting for us.
    if (moved || intake.isSearching()) {
      seenFrames = frames;
      seenAtNanos = now;
      return;
    }
    long chunkNanos = (long) (intake.lastOfferFrames() / session.signal.sampleRateHz() * 1e9);
    // A host's first chunk may come at any time.
    boolean expected = !last && !intake.isClosed() && (intake.position() > 0 || !hostFeeds);
    if (expected && !loss.isLost() && now - seenAtNanos - chunkNanos > timeoutNanos) {
      long millis = TimeUnit.NANOSECONDS.toMillis(now - seenAtNanos);
      loss.onLost("the source has stalled: no samples for " + millis + " ms");
    }
  }
}
