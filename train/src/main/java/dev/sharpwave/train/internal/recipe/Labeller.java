package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.train.internal.augment.TrueEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says whether a candidate is one of a recording's true events. */
final class Labeller {
  /** A candidate beside a true event is neither it nor background, and teaches nothing. */
  enum Verdict {
    EVENT,
    BACKGROUND,
    UNCLEAR
  }

  /** A mark without a channel may be this far from the peak on any one. */
  private static final double LOOSE_SECONDS = 0.06;

  private record Cell(EventKind kind, int channel, long second) {}

  private static final double NEAR_HZ = 25;

  /** For this long after a discharge, a peak may be its slow wave. */
  private static final double SLOW_WAVE_SECONDS = 0.4;

  /** An epoch shows a seizure only once much of it lies within. */
  private static final double SEIZURE_SHOWS_AFTER_SECONDS = 3;

  private final double nearSeconds;
  private final Set<TrueEvent> reached = new HashSet<>();
  private final Map<Cell, List<TrueEvent>> nearby = new HashMap<>();

  Labeller(List<TrueEvent> events, double nearSeconds) {
    this.nearSeconds = nearSeconds;
    for (TrueEvent marked : events) {
      TrueEvent event = marked.kind() == EventKind.SEIZURE ? onceItShows(marked) : marked;
      long last = (long) (event.toSeconds() + after(event));
      for (long second = (long) (event.fromSeconds() - before(event) - LOOSE_SECONDS);
          second <= last;
          second++) {
        Cell cell = new Cell(event.kind(), event.channel(), second);
        nearby.computeIfAbsent(cell, unused -> new ArrayList<>()).add(event);
      }
    }
  }

  /** The event without a channel that a candidate on one channel may be. */
  Optional<TrueEvent> unplaced(EventKind kind, int channel, double seconds) {
    return kind == EventKind.SEIZURE || channel == Scorer.ALL_CHANNELS
        ? Optional.empty()
        : around(kind, Scorer.ALL_CHANNELS, seconds).stream()
            .filter(
                event ->
                    Math.max(event.fromSeconds() - seconds, seconds - event.toSeconds())
                        <= LOOSE_SECONDS)
            .findFirst();
  }

  /** The events that have had a candidate. */
  Set<TrueEvent> reached() {
    return reached;
  }

  private List<TrueEvent> around(EventKind kind, int channel, double seconds) {
    return nearby.getOrDefault(new Cell(kind, channel, (long) seconds), List.of());
  }

  /** Judges the candidate at one time, and at one frequency unless that is NaN. */
  Verdict label(EventKind kind, int channel, double seconds, double hz) {
    Verdict verdict = Verdict.BACKGROUND;
    for (TrueEvent event :
        around(kind, kind == EventKind.SEIZURE ? Scorer.ALL_CHANNELS : channel, seconds)) {
      double offSeconds = Math.max(event.fromSeconds() - seconds, seconds - event.toSeconds());
      double offHz = Double.isNaN(hz) ? 0 : Math.max(event.lowHz() - hz, hz - event.highHz());
      if (offSeconds <= 0 && offHz <= 0) {
        reached.add(event);
        verdict = Verdict.EVENT;
      }
      if (verdict != Verdict.EVENT
          && offSeconds <= (seconds < event.fromSeconds() ? before(event) : after(event))
          && offHz <= NEAR_HZ) {
        verdict = Verdict.UNCLEAR;
      }
    }
    return verdict;
  }

  private static TrueEvent onceItShows(TrueEvent seizure) {
    double from =
        Math.min(seizure.toSeconds(), seizure.fromSeconds() + SEIZURE_SHOWS_AFTER_SECONDS);
    return new TrueEvent(seizure.kind(), seizure.channel(), from, seizure.toSeconds(), 0, 0);
  }

  private double before(TrueEvent event) {
    return event.kind() == EventKind.SEIZURE ? SEIZURE_SHOWS_AFTER_SECONDS : nearSeconds;
  }

  private double after(TrueEvent event) {
    if (event.kind() == EventKind.SEIZURE) {
      return TrueEvent.AFTER_SEIZURE_SECONDS;
    }
    return event.channel() == Scorer.ALL_CHANNELS ? SLOW_WAVE_SECONDS : nearSeconds;
  }
}
