package dev.sharpwave.cli;

import dev.sharpwave.mark.Interval;
import dev.sharpwave.mark.Marking;
import java.util.List;
import java.util.Locale;

/** The list for a reader: judged intervals, best first, and then those that were not judged. */
final class MarkTable {
  private MarkTable() {}

  static void print(Marking marking, int top, Console console) {
    List<Interval> ranked = marking.ranked();
    console.result("onset\tduration\trank\tscore\tstatus");
    for (int i = 0; i < Math.min(top, ranked.size()); i++) {
      Interval interval = ranked.get(i);
      console.result(
          times(interval)
              + String.format(Locale.ROOT, "\t%d\t%.4f\t", i + 1, interval.score().orElseThrow())
              + (interval.isMarked() ? "marked" : "unmarked"));
    }
    for (Interval interval : marking.intervals()) {
      if (interval.score().isEmpty()) {
        console.result(times(interval) + "\tn/a\tn/a\tnot_judged");
      }
    }
    console.flush();
    console.note(
        "Marked %s of %s judged intervals. An unmarked interval may still hold a seizure."
            .formatted(ranked.stream().filter(Interval::isMarked).count(), ranked.size()));
    int unjudged = marking.intervals().size() - ranked.size();
    if (unjudged > 0) {
      console.warn(
          "%s of %s intervals were not judged, for gaps or flat or invalid samples"
              .formatted(unjudged, marking.intervals().size()));
    }
  }

  private static String times(Interval interval) {
    return Figures.plain(interval.onsetSeconds())
        + "\t"
        + Figures.plain(interval.durationSeconds());
  }
}
