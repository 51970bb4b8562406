package dev.sharpwave.cli.internal.mark;

import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.mark.Interval;
import dev.sharpwave.mark.Marking;
import java.util.List;

/** The list for a reader: the intervals by falling score, and then those that have none. */
final class MarkTable {
  private MarkTable() {}

  static void print(Marking marking, int top, Console console) {
    List<Interval> ranked = marking.ranked();
    console.result("onset\tduration\trank\tscore\tstatus");
    for (int i = 0; i < Math.min(top, ranked.size()); i++) {
      Interval interval = ranked.get(i);
      String score = Numbers.cell(interval.score().orElseThrow(), 4);
      console.row(times(interval), i + 1, score, interval.isMarked() ? "marked" : "unmarked");
    }
    for (Interval interval : marking.intervals()) {
      if (interval.score().isEmpty()) {
        console.result(times(interval) + "\tn/a\tn/a\tnot_judged");
      }
    }
    console.flush();
    console.note(
        "Marked %s of %s scored intervals. An unmarked interval may still hold a seizure."
            .formatted(ranked.stream().filter(Interval::isMarked).count(), ranked.size()));
    int unscored = marking.intervals().size() - ranked.size();
    if (unscored > 0) {
      console.warn(
          "%s of %s intervals have no score, because of gaps or of flat or invalid samples"
              .formatted(unscored, marking.intervals().size()));
    }
  }

  private static String times(Interval interval) {
    return Numbers.plain(interval.onsetSeconds())
        + "\t"
        + Numbers.plain(interval.durationSeconds());
  }
}
