package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says whether a candidate is one of a recording's true events. */
final class Labeller {
  /** A candidate beside a true event is neither it nor background, and teaches nothing. */
  enum Verdict {
    EVENT,
    BACKGROUND,
    UNCLEAR
  }

  private record Cell(EventKind kind, int channel, long second) {}

  private static final double NEAR_HZ = 25;

  /** For this long after a seizure, the EEG is not yet itself. */
  private static final double AFTER_SEIZURE_SECONDS = 30;

  private final double nearSeconds;
  private final Map<Cell, List<TrueEvent>> nearby = new HashMap<>();

  Labeller(List<TrueEvent> targets, double nearSeconds) {
    this.nearSeconds = nearSeconds;
    for (TrueEvent target : targets) {
      long last = (long) (target.toSeconds() + after(target));
      for (long second = (long) (target.fromSeconds() - before(target)); second <= last; second++) {
        Cell cell = new Cell(target.kind(), target.channel(), second);
        nearby.computeIfAbsent(cell, unused -> new ArrayList<>()).add(target);
      }
    }
  }

  /** Judges the candidate at one time, and at one frequency unless that is NaN. */
  Verdict label(EventKind kind, int channel, double seconds, double hz) {
    Verdict verdict = Verdict.BACKGROUND;
    for (TrueEvent target :
        nearby.getOrDefault(
            new Cell(kind, kind == EventKind.SEIZURE ? 0 : channel, (long) seconds), List.of())) {
      double offSeconds = Math.max(target.fromSeconds() - seconds, seconds - target.toSeconds());
      double offHz = Double.isNaN(hz) ? 0 : Math.max(target.lowHz() - hz, hz - target.highHz());
      if (offSeconds <= 0 && offHz <= 0) {
        return Verdict.EVENT;
      }
      if (offSeconds <= (seconds < target.fromSeconds() ? before(target) : after(target))
          && offHz <= NEAR_HZ) {
        verdict = Verdict.UNCLEAR;
      }
    }
    return verdict;
  }

  private double before(TrueEvent target) {
    return target.kind() == EventKind.SEIZURE ? TrueEvent.SEIZURE_SHOWS_AFTER_SECONDS : nearSeconds;
  }

  private double after(TrueEvent target) {
    return target.kind() == EventKind.SEIZURE ? AFTER_SEIZURE_SECONDS : nearSeconds;
  }
}
