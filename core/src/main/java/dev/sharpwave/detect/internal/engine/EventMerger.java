package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Event.Phase;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.OpenEvent;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Merges positive windows of one kind into events, applies the duration rule, and sends each
 * event's two notices. Times are analysis samples.
 */
public final class EventMerger {

  /** How far before a positive window the onset in its provisional notice may lie. */
  private static final int ONSET_SLACK_SAMPLES = AnalysisClock.samples(0.04);

  /** The duration rule: shorter events are withdrawn, and no merge makes a longer one. */
  private static final int SHORTEST_SAMPLES = AnalysisClock.samples(0.008);

  private static final int LONGEST_SAMPLES = AnalysisClock.samples(0.45);

  /** By then every window that could join an event has been judged, as has any that overlaps it. */
  static final int CLOSE_DELAY_SAMPLES = AnalysisClock.samples(0.26);

  private static final int OVERLAP_SLACK_SAMPLES = AnalysisClock.samples(0.01);
  private static final int REMEMBERED_EVENTS = 4;

  private final EventKind kind;
  private final boolean reported;

  private final LaneHealth health;
  private final Outbox outbox;
  private final @Nullable OpenEvent[] newest;

  /** The starts and ends of each lane's last positive events, newest first. */
  private final long[] recent;

  /** No event of a lane is due to close before this. */
  private final long[] earliestDue;

  private final ActiveLaneCounts activeLanes;

  /** Positive windows closer than this are one event. */
  private int mergeGapSamples = AnalysisClock.samples(0.015);

  private long anyDue;
  private int active;
  private double activeSum;
  private double activeSquares;
  private @Nullable OpenEvent spare;
  private @Nullable EventMerger overlapped;
  private int overlapPart;

  /** Merges one kind, which is not {@code reported} if it only serves as another's subtype. */
  EventMerger(
      EventKind kind,
      boolean reported,
      LaneHealth health,
      Outbox out,
      ActiveLaneCounts activeLanes) {
    this.activeLanes = activeLanes;

    this.kind = kind;
    this.reported = reported;

    this.health = health;
    this.outbox = out;
    newest = new OpenEvent[health.lanes()];
    recent = new long[2 * REMEMBERED_EVENTS * health.lanes()];
    Arrays.fill(recent, Long.MIN_VALUE);
    earliestDue = new long[health.lanes()];
  }

  public EventKind kind() {
    return kind;
  }

  /** Adds a band to the subtype of each event that overlaps one of another merger. */
  public void nameOverlaps(EventMerger other, Band band) {
    overlapped = other;
    overlapPart = Outbox.part(band);
  }

  /** Before any window, widens the gap across which positive ones are one event. */
  public void mergeWithin(int samples) {
    mergeGapSamples = samples;
  }

  /**
   * Adds a lane whose gate is open to the next {@link #countActive count}, with a signed sample of
   * its wave.
   */
  public void addActive(float wave) {
    active++;
    activeSum += wave;
    activeSquares += (double) wave * wave;
  }

  /** Notes the lanes that were active at an instant, once in each hop. */
  public void countActive(long sample) {
    activeLanes.add(sample, active, health.searchedLanes(), activeSum, activeSquares);
    active = 0;
    activeSum = 0;
    activeSquares = 0;
  }

  /** Whether activity at {@code sample} continues an open event, which it then keeps open. */
  public boolean continues(int lane, long sample) {
    OpenEvent event = newest[lane];
    if (event == null
        || sample > event.end + mergeGapSamples
        || sample - event.start > LONGEST_SAMPLES) {
      return false;
    }
    if (!event.positive) {
      event.end = Math.max(event.end, sample);
    }
    return true;
  }

  /** Sends a provisional notice before any window has been judged. */
  public void announce(int lane, long start, long end, float vote) {
    open(lane, start, end, vote);
  }

  /** Adds a positive window to the event that it touches, or opens one. */
  public void add(int lane, long start, long end, float vote, int parts, Peak peak) {
    OpenEvent event = touching(lane, start, end);
    if (event == null) {
      event = open(lane, start, end, vote);
    }
    int first = 2 * REMEMBERED_EVENTS * lane;
    if (!event.positive) {
      System.arraycopy(recent, first, recent, first + 2, 2 * REMEMBERED_EVENTS - 2);
    }
    event.start = event.positive ? Math.min(event.start, start) : start;
    event.end = event.positive ? Math.max(event.end, end) : end;
    event.vote = event.positive ? Math.max(event.vote, vote) : vote;
    event.parts |= parts;
    event.positive = true;
    noteEnd(lane, event);
    recent[first] = event.start;
    recent[first + 1] = event.end;
    if (reported && (event.peak == null || peak.amplitudeUv() > event.peak.amplitudeUv())) {
      event.peak = peak;
      outbox.peak(kind, lane, event.id, peak);
    }
  }

  /** Closes the events that nothing can join any more. */
  void closeDue(long now) {
    if (now < anyDue) {
      return;
    }
    anyDue = Long.MAX_VALUE;
    for (int lane = 0; lane < newest.length; lane++) {
      if (now >= earliestDue[lane]) {
        newest[lane] = closeDue(lane, newest[lane], now);
        earliestDue[lane] = Long.MAX_VALUE;
        for (OpenEvent event = newest[lane]; event != null; event = event.next) {
          noteEnd(lane, event);
        }
      }
      anyDue = Math.min(anyDue, earliestDue[lane]);
    }
  }

  private void noteEnd(int lane, OpenEvent event) {
    earliestDue[lane] = Math.min(earliestDue[lane], event.end + CLOSE_DELAY_SAMPLES);
    anyDue = Math.min(anyDue, earliestDue[lane]);
  }

  /** Closes what is due in a list, oldest first, and returns the rest. */
  private @Nullable OpenEvent closeDue(int lane, @Nullable OpenEvent event, long now) {
    if (event == null) {
      return null;
    }
    OpenEvent rest = closeDue(lane, event.next, now);
    if (now < event.end + CLOSE_DELAY_SAMPLES) {
      event.next = rest;
      return event;
    }
    boolean confirmed =
        event.positive
            && event.end - event.start >= SHORTEST_SAMPLES
            && health.searchable(lane, (event.start + event.end) / 2);
    if (overlapped != null && overlapped.wasPositive(lane, event.start, event.end)) {
      event.parts |= overlapPart;
    }
    send(confirmed ? Phase.CONFIRMED : Phase.WITHDRAWN, lane, event);
    event.next = spare;
    spare = event;
    return rest;
  }

  private boolean wasPositive(int lane, long start, long end) {
    for (int i = 2 * REMEMBERED_EVENTS * lane; i < 2 * REMEMBERED_EVENTS * (lane + 1); i += 2) {
      if (recent[i] <= end + OVERLAP_SLACK_SAMPLES
          && recent[i + 1] >= start - OVERLAP_SLACK_SAMPLES) {
        return true;
      }
    }
    return false;
  }

  /** A positive event if one touches the window, else the oldest provisional one. */
  private @Nullable OpenEvent touching(int lane, long start, long end) {
    OpenEvent provisional = null;
    for (OpenEvent event = newest[lane]; event != null; event = event.next) {
      int slack = event.positive ? mergeGapSamples : ONSET_SLACK_SAMPLES;
      if (event.start <= end + mergeGapSamples && event.end + slack >= start) {
        if (!event.positive) {
          provisional = event;
        } else if (Math.max(end, event.end) - Math.min(start, event.start) <= LONGEST_SAMPLES) {
          return event;
        }
      }
    }
    return provisional;
  }

  private OpenEvent open(int lane, long start, long end, float vote) {
    OpenEvent event = spare == null ? new OpenEvent() : spare;
    spare = event.next;
    event.id = outbox.newId(lane);
    event.start = start;
    event.end = end;
    event.detectedAtFrame = outbox.newestFrame();
    event.vote = vote;
    event.positive = false;
    event.parts = 0;
    event.peak = null;
    event.next = newest[lane];
    newest[lane] = event;
    noteEnd(lane, event);
    send(Phase.PROVISIONAL, lane, event);
    return event;
  }

  private void send(Phase phase, int lane, OpenEvent event) {
    if (reported) {
      outbox.notice(phase, kind, lane, event);
    }
  }
}
