package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.Status;
import dev.sharpwave.dsp.internal.Learning;
import dev.sharpwave.feature.internal.Analysis;
import java.util.Arrays;

/** Knows when each lane can be searched, and says when that changes. Times are analysis samples. */
final class Health {
  /** A signal is searched from this time on; its baselines are learned meanwhile. */
  static final double WARM_UP_SECONDS = 2;

  /** After a break, the filters need this long to forget it. */
  static final double SETTLE_SECONDS = 0.4;

  /** A break longer than this may have changed the channel, so its baselines start anew. */
  static final double LONG_BREAK_SECONDS = 2;

  /** Long enough for the last window before a break to be judged and its event closed. */
  static final double FLUSH_SECONDS = 0.55;

  private static final int REVIEW = Analysis.samples(0.05);
  private static final int FLAT = 2 * REVIEW;
  private static final int SETTLE = Analysis.samples(SETTLE_SECONDS);
  private static final int WARM_UPDATES =
      (int) Math.round((WARM_UP_SECONDS - SETTLE_SECONDS) * Learning.UPDATES_PER_SECOND);
  private static final long NEVER = Long.MAX_VALUE;

  private final FrontEnd front;
  private final Outbox outbox;
  private final Learning learning;
  private final boolean[] live;
  private final boolean[] announced;
  private final long[] lastMoved;
  private final long[] lastBad;
  private final long[] brokeAt;
  private final long[] searchFrom;
  private int searchedLanes;
  private boolean paused;

  Health(FrontEnd front, Outbox outbox, int lanes) {
    this.front = front;
    this.outbox = outbox;
    learning = new Learning(lanes);
    live = new boolean[lanes];
    announced = new boolean[lanes];
    lastMoved = new long[lanes];
    lastBad = new long[lanes];
    brokeAt = new long[lanes];
    searchFrom = new long[lanes];
    Arrays.fill(brokeAt, Long.MIN_VALUE / 2);
    Arrays.fill(searchFrom, NEVER);
  }

  int lanes() {
    return live.length;
  }

  int searchedLanes() {
    return searchedLanes;
  }

  Learning learning() {
    return learning;
  }

  /** Whether a recent instant had a sound signal and a baseline. */
  boolean searchable(int lane, long sample) {
    return sample >= searchFrom[lane] || sample < brokeAt[lane];
  }

  /** Whether a lane's signal has been sound from a recent instant until now. */
  boolean soundSince(int lane, long sample) {
    return live[lane] && sample >= lastBad[lane];
  }

  /** Whether any lane is being searched, or was so lately that it may have an open event. */
  boolean searching(long now) {
    for (int lane = 0; lane < live.length; lane++) {
      if (searchFrom[lane] != NEVER || now - brokeAt[lane] < Analysis.samples(FLUSH_SECONDS)) {
        return true;
      }
    }
    return false;
  }

  /** Called at each hop, before the baselines are updated. */
  void hop(long now) {
    if (!paused && now % REVIEW == 0) {
      for (int lane = 0; lane < live.length; lane++) {
        review(lane, now);
      }
    }
    learning.advance(live);
  }

  /** The signal stops, for a gap or for good. What follows until {@link #resume} is padding. */
  void pause(long now) {
    paused = true;
    for (int lane = 0; lane < live.length; lane++) {
      stop(lane, now);
    }
  }

  /** The signal goes on after a gap. */
  void resume(long now, double gapSeconds) {
    paused = false;
    for (int lane = 0; lane < live.length; lane++) {
      lastBad[lane] = now;
      lastMoved[lane] = announced[lane] ? lastMoved[lane] : now;
      front.relearnHum(lane);
      if (gapSeconds > LONG_BREAK_SECONDS) {
        learning.restart(lane);
      }
    }
  }

  private void review(int lane, long now) {
    boolean invalid = front.takeInvalid(lane);
    if (front.takeMoved(lane)) {
      lastMoved[lane] = now;
    }
    if (invalid) {
      fail(lane, now, 2 * REVIEW, Status.Kind.CHANNEL_INVALID);
    } else if (now - lastMoved[lane] >= FLAT) {
      fail(lane, now, FLAT + 2 * REVIEW, Status.Kind.CHANNEL_FLAT);
    } else if (searchFrom[lane] == NEVER && now - lastBad[lane] >= SETTLE) {
      live[lane] = true;
      if (learning.hasLearned(lane, WARM_UPDATES)) {
        searchFrom[lane] = now;
        searchedLanes++;
        if (announced[lane]) {
          announced[lane] = false;
          outbox.status(Status.Kind.CHANNEL_RECOVERED, lane, " is searched again");
        }
      }
    }
  }

  private void fail(int lane, long now, int reachBack, Status.Kind kind) {
    stop(lane, now - reachBack);
    lastBad[lane] = now;
    if (now - brokeAt[lane] > Analysis.samples(LONG_BREAK_SECONDS)) {
      learning.restart(lane);
      front.relearnHum(lane);
    }
    if (!announced[lane]) {
      announced[lane] = true;
      String cause =
          kind == Status.Kind.CHANNEL_FLAT ? " is flat" : " has NaN, infinite or absurd samples";
      outbox.status(kind, lane, cause + ", and is not searched until its signal returns");
    }
  }

  private void stop(int lane, long from) {
    if (searchFrom[lane] != NEVER) {
      searchedLanes--;
      brokeAt[lane] = from;
      searchFrom[lane] = NEVER;
    }
    live[lane] = false;
  }
}
