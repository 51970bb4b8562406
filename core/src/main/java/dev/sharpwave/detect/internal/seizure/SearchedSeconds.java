package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.detect.internal.notice.Outgoing;
import java.util.function.Consumer;

/**
 * Says when seizures are no longer being searched for, whatever the cause, and when they are again.
 */
final class SearchedSeconds {
  /** The search has stopped when so much has gone unsearched. */
  private static final double STOPPED_SECONDS = 10;

  /** Each searched second takes this much off that sum, so that a few among many do not hide it. */
  private static final double FORGIVEN_SHARE = 0.5;

  /** It has resumed after so long without a break. */
  private static final double RESUMED_SECONDS = 3;

  /** No hop between two votes is longer, so the rest of a longer wait was not searched. */
  private static final double LONGEST_HOP_SECONDS = 4.5;

  private final double rateHz;
  private final Consumer<Outgoing> out;
  private long frame = -1;
  private double unsearchedSeconds = -SeizureDetector.WARM_UP_SECONDS;
  private double unbrokenSeconds;
  private long analysisSample;
  private boolean searching;
  private boolean begun;
  private boolean stopped;

  SearchedSeconds(double rateHz, Consumer<Outgoing> out) {
    this.rateHz = rateHz;
    this.out = out;
  }

  /** This search goes on from another, so any wait for its first second is a stop. */
  void expectNoWarmUp() {
    unsearchedSeconds = 0;
  }

  /** Whether any second has been searched. */
  boolean hasBegun() {
    return begun;
  }

  /** Takes the time since the last call, which was searched or not. */
  void add(boolean searched, long newFrame, long sample) {
    analysisSample = sample;
    double seconds = frame < 0 ? 1 : (newFrame - frame) / rateHz;
    cover(searched, searched ? Math.max(frame, newFrame - Math.round(rateHz)) : frame);
    frame = newFrame;
    if (!searched) {
      unbrokenSeconds = 0;
      unsearchedSeconds += seconds;
      check(0, "no channel has had a few seconds of sound signal in a row");
      return;
    }
    begun = true;
    unbrokenSeconds += Math.min(LONGEST_HOP_SECONDS, seconds);
    unsearchedSeconds = Math.max(0, unsearchedSeconds - FORGIVEN_SHARE * seconds);
    if (stopped && unbrokenSeconds >= RESUMED_SECONDS) {
      stopped = false;
      unsearchedSeconds = 0;
      tell(Status.Kind.SEIZURE_SEARCH_RESUMED, "seizures are searched for again");
    }
  }

  /**
   * The signal has been missing for some seconds after a frame. Before it began, that is no gap.
   */
  void gap(long lastFrame, double seconds) {
    cover(false, lastFrame + 1);
    if (Double.isInfinite(seconds)) {
      // If the signal goes on after all, it was paused, and that time is not held against the
      // search.
      frame = -1;
      unsearchedSeconds = Math.min(0, unsearchedSeconds);
    } else if (frame >= 0) {
      check(seconds + (lastFrame - frame) / rateHz, "the signal has gaps");
    }
  }

  private void check(double moreSeconds, String cause) {
    if (!stopped && unsearchedSeconds + moreSeconds >= STOPPED_SECONDS) {
      stopped = true;
      tell(
          Status.Kind.SEIZURE_SEARCH_STOPPED,
          "seizures are not being searched for, because " + cause);
    }
  }

  private void cover(boolean searched, long fromFrame) {
    if (searched != searching) {
      searching = searched;
      out.accept(
          new Outgoing.OfCoverage(
              analysisSample, CoverageListener.ALL_CHANNELS, fromFrame, searched));
    }
  }

  private void tell(Status.Kind kind, String message) {
    out.accept(
        new Outgoing.OfStatus(
            analysisSample, Integer.MAX_VALUE, Status.of(kind, frame, rateHz, message)));
  }
}
