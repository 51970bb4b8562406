package dev.sharpwave.mark;

import java.util.Comparator;
import java.util.List;

/** What an {@link IntervalMarker} made of a recording. Immutable. */
public final class Marking {
  private final List<Interval> intervals;
  private final List<String> warnings;

  Marking(List<Interval> intervals, List<String> warnings) {
    this.intervals = List.copyOf(intervals);
    this.warnings = List.copyOf(warnings);
  }

  /** Every interval, judged or not, in order of time. */
  public List<Interval> intervals() {
    return intervals;
  }

  /** The judged intervals, highest score first; of equal scores, the higher level first. */
  public List<Interval> ranked() {
    return intervals.stream()
        .filter(interval -> interval.score().isPresent())
        .sorted(
            Comparator.comparingDouble((Interval interval) -> interval.score().orElseThrow())
                .thenComparingDouble(interval -> interval.levelDb().orElseThrow())
                .reversed())
        .toList();
  }

  /** Which channels were left out and why, as sentences for a person. */
  public List<String> warnings() {
    return warnings;
  }
}
