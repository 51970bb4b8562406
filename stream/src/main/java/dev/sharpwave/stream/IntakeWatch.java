package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import dev.sharpwave.text.internal.Text;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reports refused samples, lateness, a wrong rate and a stalled source. It runs on the supervisor's
 * thread, so that the acquisition thread builds no messages and a stuck detector cannot hold a
 * report back.
 */
final class IntakeWatch {
  private static final double LATE_SECONDS = 1;
  private static final int LATE_CHECKS = 3;
  private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final double OTHER_RATE_SHARE = 0.01;

  private final Legs legs;
  private final Dispatcher dispatcher;
  private final Presence presence;
  private final long timeoutNanos;
  private final boolean hostFeeds;
  private final Throttle refusalReports = new Throttle();

  private @Nullable Leg watched;
  private long reportedRefusals;
  private double reportedRateHz;
  private long seenFrames;
  private long seenAtNanos;
  private int lateChecks;
  private boolean behind;
  private boolean overloaded;
  private long troubleAtNanos;

  IntakeWatch(
      Legs legs, Dispatcher dispatcher, Presence presence, long timeoutNanos, boolean hostFeeds) {
    this.legs = legs;
    this.dispatcher = dispatcher;
    this.presence = presence;
    this.timeoutNanos = timeoutNanos;
    this.hostFeeds = hostFeeds;
  }

  /** Reports what is new; if it is the {@code last} chance, however soon after the last report. */
  void check(Leg leg, long now, boolean last) {
    if (!leg.equals(watched)) {
      watched = leg;
      reportedRefusals = 0;
      reportedRateHz = Double.NaN;
      seenFrames = 0;
      seenAtNanos = now;
    }
    checkRefusals(leg.intake, now, last);
    checkRate(leg);
    checkStall(leg, now, last);
    if (!last) {
      checkLateness(leg, now);
    }
  }

  private void checkRefusals(Intake intake, long now, boolean last) {
    long refused = intake.refusedFrames();
    if (refused == reportedRefusals) {
      return;
    }
    overloaded = true;
    troubleAtNanos = now;
    if (last || refusalReports.isOpen(now)) {
      report(
          Status.Kind.SAMPLES_REFUSED,
          (refused - reportedRefusals)
              + " frames were refused and will not be searched: they found no room in the buffer of "
              + intake.capacityFrames()
              + " frames");
      reportedRefusals = refused;
      refusalReports.shut(now);
    }
  }

  private void checkLateness(Leg leg, long now) {
    double waitedSeconds = leg.intake.waitedNanos(now) / 1e9;
    // Under overload, frames wait for at least as long as the buffer lasts.
    double limitSeconds =
        Math.min(LATE_SECONDS, 0.75 * leg.intake.capacityFrames() / leg.signal.sampleRateHz());
    lateChecks = waitedSeconds > limitSeconds ? lateChecks + 1 : 0;
    if (lateChecks >= LATE_CHECKS && !behind) {
      behind = true;
      overloaded = true;
      report(
          Status.Kind.FALLING_BEHIND,
          String.format(
              Locale.ROOT,
              "detection is falling behind: samples wait %.1f s to be searched",
              waitedSeconds));
    }
    if (waitedSeconds > limitSeconds / 2) {
      troubleAtNanos = now;
    } else if (overloaded && now - troubleAtNanos > CALM_NANOS) {
      overloaded = false;
      behind = false;
      report(Status.Kind.CAUGHT_UP, "detection keeps up again");
    }
  }

  private void checkRate(Leg leg) {
    double trueHz = leg.intake.otherRateHz();
    double nominalHz = leg.signal.sampleRateHz();
    // Stamps that stand still have no rate to speak of.
    double shownHz = Math.min(trueHz, 100 * nominalHz);
    if (Double.isNaN(trueHz) || Math.abs(shownHz / reportedRateHz - 1) < OTHER_RATE_SHARE) {
      return;
    }
    reportedRateHz = shownHz;
    String shown =
        trueHz > shownHz
            ? "hardly advance"
            : String.format(Locale.ROOT, "show a rate of about %.1f Hz", trueHz);
    report(
        Status.Kind.RATE_MISMATCH,
        "the timestamps "
            + shown
            + ", but the nominal rate is "
            + Text.plain(nominalHz)
            + " Hz; times and frequencies go by the nominal rate");
  }

  private void checkStall(Leg leg, long now, boolean last) {
    Intake intake = leg.intake;
    // Not the position, which a host that only skips also moves.
    long frames = intake.acceptedFrames() + intake.refusedFrames();
    boolean moved = frames != seenFrames;
    if (moved && hostFeeds) {
      presence.flowing();
    }
    // While there is a backlog, the source may only be waiting for us.
    if (moved || intake.isSearching()) {
      seenFrames = frames;
      seenAtNanos = now;
      return;
    }
    long chunkNanos = (long) (intake.lastOfferFrames() / leg.signal.sampleRateHz() * 1e9);
    // A host may take its time over the first chunk.
    boolean expected = !last && !intake.isClosed() && (intake.position() > 0 || !hostFeeds);
    if (expected && !presence.isLost() && now - seenAtNanos - chunkNanos > timeoutNanos) {
      presence.lost(
          "the source has stalled: no samples for "
              + TimeUnit.NANOSECONDS.toMillis(now - seenAtNanos)
              + " ms");
    }
  }

  private void report(Status.Kind kind, String message) {
    dispatcher.onStatus(legs.status(kind, message));
  }
}
