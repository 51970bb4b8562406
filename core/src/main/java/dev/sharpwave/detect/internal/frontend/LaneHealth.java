package dev.sharpwave.detect.internal.frontend;

import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Knows when each lane can be searched, and says when that changes. Times are analysis samples. */
public final class LaneHealth {
  /** A signal is searched from this time on; its baselines are learned meanwhile. */
  public static final double WARM_UP_SECONDS = 2;

  /** After a break, the filters need this long to forget it. */
  public static final double SETTLE_SECONDS = 0.4;

  /** A break longer than this may have changed the channel, so its baselines start anew. */
  public static final double LONG_BREAK_SECONDS = 2;

  /** Long enough for the last window before a break to be judged and its event closed. */
  public static final double FLUSH_SECONDS = 0.55;

  private static final int REVIEW = LearningRates.HOPS_PER_ROUND * AnalysisClock.HOP;
  private static final int FLAT = 2 * REVIEW;
  private static final int SETTLE = AnalysisClock.samples(SETTLE_SECONDS);
  private static final int WARM_LESSONS =
      (int) Math.round((WARM_UP_SECONDS - SETTLE_SECONDS) * LearningRates.HOPS_PER_SECOND);

  /** A bridge's corners ring for about this long, so nothing that peaks so near it is an event. */
  private static final int BRIDGE_MARGIN = AnalysisClock.samples(0.012);

  /** After a blank, the filters need this long before a peak means anything. */
  private static final int BLANK_MARGIN = AnalysisClock.samples(0.04);

  /** The checks of a review see up to this far past its instant, at the lowest rates. */
  private static final int CHECKED_AHEAD = AnalysisClock.samples(0.08);

  /** A longer blank is a break for whatever needs an unbroken signal. */
  private static final int SHORT_BLANK = AnalysisClock.samples(HoleBridge.LONGEST_SECONDS);

  private static final long NEVER = Long.MAX_VALUE;

  private final InputSlope input;
  private final IntConsumer relearnHum;
  private final @Nullable CheckedMontage montage;
  private final Outbox outbox;
  private final LearningRates learning;
  private final LaneSpans bridges;
  private final LaneSpans blanks;
  private final int[] openBlanks;
  private final boolean[] markedBad;
  private final boolean[] covered;
  private final boolean[] learns;
  private final boolean[] live;
  private final FaultReporter[] reporters;
  private final long[] lastMoved;
  private final long[] lastBad;
  private final long[] slowWavesFrom;
  private final boolean[] humming;
  private final long[] brokeAt;
  private final long[] searchFrom;
  private int searchedLanes;
  private boolean paused;
  private boolean everBlanked;

  public LaneHealth(
      InputSlope input,
      LearningRates learning,
      IntConsumer relearnHum,
      @Nullable CheckedMontage montage,
      Outbox outbox) {
    int lanes = outbox.lanes();
    this.input = input;
    this.relearnHum = relearnHum;
    this.montage = montage;
    this.outbox = outbox;
    this.learning = learning;
    bridges = new LaneSpans(lanes);
    blanks = new LaneSpans(lanes);
    openBlanks = new int[lanes];
    markedBad = new boolean[lanes];
    covered = new boolean[lanes];
    learns = new boolean[lanes];
    live = new boolean[lanes];
    reporters = new FaultReporter[lanes];
    Arrays.setAll(reporters, lane -> new FaultReporter(outbox, lane));
    lastMoved = new long[lanes];
    lastBad = new long[lanes];
    slowWavesFrom = new long[lanes];
    humming = new boolean[lanes];
    brokeAt = new long[lanes];
    searchFrom = new long[lanes];
    Arrays.fill(brokeAt, Long.MIN_VALUE / 2);
    Arrays.fill(searchFrom, NEVER);
  }

  public int lanes() {
    return live.length;
  }

  public int searchedLanes() {
    return searchedLanes;
  }

  /** Whether a recent instant had a sound signal and a baseline. */
  public boolean searchable(int lane, long sample) {
    return (sample >= searchFrom[lane] || sample < brokeAt[lane])
        && !bridges.touches(lane, sample - BRIDGE_MARGIN, sample + BRIDGE_MARGIN)
        && !blanks.touches(lane, sample - BLANK_MARGIN, sample + BRIDGE_MARGIN);
  }

  /** Says that a blank on one of a lane's contacts begins or ends. */
  public void blanked(int lane, long sample, boolean begins) {
    everBlanked = true;
    openBlanks[lane] += begins ? 1 : -1;
    if (begins && openBlanks[lane] == 1) {
      blanks.add(lane, sample, NEVER);
    } else if (openBlanks[lane] == 0) {
      blanks.end(lane, sample);
      cover(lane, sample + BLANK_MARGIN, searchFrom[lane] != NEVER);
    }
  }

  public void setBad(int lane, boolean bad) {
    markedBad[lane] = bad;
  }

  /** Says that a lane is bridged between two instants that are still to come. */
  public void bridged(int lane, long from, long to) {
    bridges.add(lane, from, to);
  }

  /** Whether a lane's signal has been sound from a recent instant until now. */
  public boolean soundSince(int lane, long sample) {
    return live[lane] && sample >= lastBad[lane];
  }

  /** The same, but for mains hum that the notch has had time to learn: it lies far above them. */
  public boolean hasSlowWavesSince(int lane, long sample) {
    return !paused && sample >= slowWavesFrom[lane];
  }

  /** Whether any lane is being searched, or was so lately that it may have an open event. */
  public boolean searching(long now) {
    for (int lane = 0; lane < live.length; lane++) {
      if (searchFrom[lane] != NEVER || now - brokeAt[lane] < AnalysisClock.samples(FLUSH_SECONDS)) {
        return true;
      }
    }
    return false;
  }

  /** Says which lanes the baselines learn from at a hop, before the bank runs it. */
  public void planLesson(long hop) {
    long now = hop * AnalysisClock.HOP;
    for (int lane = 0; everBlanked && lane < live.length; lane++) {
      learns[lane] = live[lane] && !blanks.touches(lane, now - BLANK_MARGIN, now);
    }
    learning.plan(hop, everBlanked ? learns : live);
  }

  /** Looks at every lane, at the end of each of the bank's rounds. */
  public void review(long now) {
    for (int lane = 0; !paused && lane < live.length; lane++) {
      review(lane, now);
    }
  }

  /** The signal stops, for a gap or for good. What follows until {@link #resume} is padding. */
  public void pause(long now) {
    paused = true;
    for (int lane = 0; lane < live.length; lane++) {
      stop(lane, now);
    }
  }

  /** The signal goes on after a gap. */
  public void resume(long now, double gapSeconds) {
    paused = false;
    for (int lane = 0; lane < live.length; lane++) {
      lastBad[lane] = now;
      slowWavesFrom[lane] = now;
      lastMoved[lane] = reporters[lane].isOut() ? lastMoved[lane] : now;
      relearnHum.accept(lane);
      if (gapSeconds > LONG_BREAK_SECONDS) {
        learning.restart(lane);
      }
    }
  }

  private void review(int lane, long now) {
    boolean blanked = blanks.touches(lane, now - REVIEW, now + CHECKED_AHEAD);
    boolean invalid = input.takeInvalid(lane) && !blanked;
    if (input.takeMoved(lane) || blanked) {
      lastMoved[lane] = now;
    }
    Fault own =
        markedBad[lane]
            ? Fault.MARKED_BAD
            : Fault.first(
                invalid ? Fault.INVALID : now - lastMoved[lane] >= FLAT ? Fault.FLAT : null,
                input.checks().fault(lane));
    Fault fault = Fault.first(own, montage == null ? null : montage.fault(outbox.channel(lane)));
    reporters[lane].note(fault, fault != own);
    boolean longBlank = openBlanks[lane] > 0 && now - blanks.newestStart(lane) > SHORT_BLANK;
    boolean humGoesOn = fault == Fault.MAINS && humming[lane] && !longBlank;
    if (humming[lane] && fault != Fault.MAINS) {
      relearnHum.accept(lane);
    }
    humming[lane] = fault == Fault.MAINS;
    if (fault != null) {
      fail(lane, now, fault, humGoesOn);
    } else if (longBlank) {
      lastBad[lane] = now;
      slowWavesFrom[lane] = now;
      cover(lane, blanks.newestStart(lane), false);
    } else if (searchFrom[lane] == NEVER && now - lastBad[lane] >= SETTLE) {
      live[lane] = true;
      // A long stay on a rail is flat. If clipping goes on, the lane would only fail again.
      boolean doubtful = reporters[lane].isOut() && input.checks().clips(lane);
      if (!doubtful && learning.hasLearned(lane, WARM_LESSONS)) {
        searchFrom[lane] = now;
        searchedLanes++;
        cover(lane, now, true);
        reporters[lane].recover();
      }
    }
  }

  private void fail(int lane, long now, Fault fault, boolean humGoesOn) {
    stop(lane, now - fault.unnoticed);
    lastBad[lane] = now;
    slowWavesFrom[lane] = humGoesOn ? slowWavesFrom[lane] : now;
    if (fault.spoilsBaselines()
        || now - brokeAt[lane] > AnalysisClock.samples(LONG_BREAK_SECONDS)) {
      learning.restart(lane);
      if (fault != Fault.MAINS) {
        relearnHum.accept(lane);
      }
    }
  }

  private void cover(int lane, long from, boolean searched) {
    if (covered[lane] != searched) {
      covered[lane] = searched;
      outbox.coverage(lane, from, searched);
    }
  }

  private void stop(int lane, long from) {
    if (searchFrom[lane] != NEVER) {
      searchedLanes--;
      cover(lane, Math.max(from, searchFrom[lane]), false);
      brokeAt[lane] = from;
      searchFrom[lane] = NEVER;
    }
    live[lane] = false;
  }
}
