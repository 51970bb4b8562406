package dev.sharpwave.train.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Scores seizures by the rules of SzCORE, with its default settings. */
public final class SzCore {
  private static final int MERGED_UNDER_SECONDS = 90;
  private static final int LONGEST_SECONDS = 300;
  private static final int EARLY_SECONDS = 30;
  private static final int LATE_SECONDS = 60;

  /** Counts of events, or of seconds, over so many seconds of recording. */
  public record Counts(long marked, long found, long spurious, long seconds) {
    public Counts plus(Counts other) {
      return new Counts(
          marked + other.marked,
          found + other.found,
          spurious + other.spurious,
          seconds + other.seconds);
    }

    public double sensitivity() {
      return (double) found / marked;
    }

    public double precision() {
      return (double) found / (found + spurious);
    }

    public double f1() {
      return 2.0 * found / (found + marked + spurious);
    }

    public double falsePerDay() {
      return 86_400.0 * spurious / seconds;
    }
  }

  private record Span(int from, int to) {}

  private SzCore() {}

  public static Counts byEvent(List<Mark> truth, List<Mark> detected, double seconds) {
    int length = (int) seconds;
    List<Span> events = events(mask(truth, length));
    List<Span> alarms = events(mask(detected, length));
    BitSet alarmed = new BitSet();
    alarms.forEach(alarm -> alarmed.set(alarm.from(), alarm.to()));
    BitSet excused = new BitSet();
    int found = 0;
    for (Span event : events) {
      int from = Math.max(0, event.from() - EARLY_SECONDS);
      int to = Math.min(length, event.to() + LATE_SECONDS);
      if (!alarmed.get(from, to).isEmpty()) {
        found++;
        excused.set(from, to);
      }
    }
    return new Counts(
        events.size(),
        found,
        alarms.stream().filter(alarm -> excused.get(alarm.from(), alarm.to()).isEmpty()).count(),
        length);
  }

  public static Counts bySecond(List<Mark> truth, List<Mark> detected, double seconds) {
    BitSet marked = mask(truth, (int) seconds);
    BitSet alarmed = mask(detected, (int) seconds);
    int all = alarmed.cardinality();
    alarmed.and(marked);
    return new Counts(
        marked.cardinality(),
        alarmed.cardinality(),
        all - (long) alarmed.cardinality(),
        (long) seconds);
  }

  /** A data set's figure: the mean over those patients who have one. */
  public static double overPatients(Collection<Counts> patients, ToDoubleFunction<Counts> figure) {
    return patients.stream()
        .mapToDouble(figure)
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  /** Whole seconds by truncation, as SzCORE's own evaluator takes them. */
  private static BitSet mask(List<Mark> marks, int length) {
    BitSet mask = new BitSet();
    for (Mark mark : marks) {
      if (mark.trialType().equals(EventKind.SEIZURE.label())) {
        int to =
            Math.max(0, Math.min(length, (int) (mark.onsetSeconds() + mark.durationSeconds())));
        mask.set(Math.min(to, Math.max(0, (int) mark.onsetSeconds())), to);
      }
    }
    return mask;
  }

  private static List<Span> events(BitSet mask) {
    List<Span> events = new ArrayList<>();
    for (int from = mask.nextSetBit(0); from >= 0; ) {
      int to = mask.nextClearBit(from);
      int next = mask.nextSetBit(to);
      for (; next >= 0 && next - to < MERGED_UNDER_SECONDS; next = mask.nextSetBit(to)) {
        to = mask.nextClearBit(next);
      }
      for (; from < to; from += LONGEST_SECONDS) {
        events.add(new Span(from, Math.min(to, from + LONGEST_SECONDS)));
      }
      from = next;
    }
    return events;
  }
}
