package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A bed's last hours. Times are seconds since 1970.
 *
 * @param reportedTo the search after this time is not in the journal yet
 */
public record Trend(
    double from,
    double to,
    double binSeconds,
    double reportedTo,
    List<Bin> bins,
    List<Seizure> seizures) {
  private static final long FEWEST_MINUTES = 15;
  private static final long MOST_MINUTES = 12 * 60;
  private static final int MOST_BINS = 180;

  /**
   * Counts of events on all channels, and the seconds in which they and seizures were searched for.
   */
  public record Bin(int spikes, int hfos, double searched, double seizuresSearched) {}

  /** A confirmed seizure. */
  public record Seizure(double onset, double end, boolean endSeen) {}

  public static Trend of(JournalIndex journal, double now) {
    List<Seizure> seizures =
        journal.seizuresAndAlerts().stream()
            .filter(
                line ->
                    line.field("trial_type").equals(EventKind.SEIZURE.label())
                        && line.onset() > now - 120 * MOST_MINUTES)
            .map(
                line ->
                    new Seizure(
                        line.onset(),
                        line.onset() + Text.number(line.field("duration")),
                        !line.field("end_seen").equals("false")))
            .toList();
    return journal.withMinutes(
        (minutes, reportedTo) -> {
          // A fast replay runs ahead of the clock.
          double to = Math.max(now, reportedTo);
          long end = (long) Math.floor(to / 60) + 1;
          long count =
              Math.max(
                  FEWEST_MINUTES,
                  Math.min(MOST_MINUTES, minutes.isEmpty() ? 0 : end - minutes.firstKey()));
          long step = (count + MOST_BINS - 1) / MOST_BINS;
          long first = Math.floorDiv(end - count, step) * step;
          List<Bin> bins = new ArrayList<>();
          for (long from = first; from < end; from += step) {
            Collection<JournalIndex.Minute> some = minutes.subMap(from, from + step).values();
            bins.add(
                new Bin(
                    some.stream().mapToInt(minute -> minute.spikes).sum(),
                    some.stream().mapToInt(minute -> minute.hfos).sum(),
                    Math.rint(some.stream().mapToDouble(minute -> minute.searchedSeconds).sum()),
                    Math.rint(
                        some.stream().mapToDouble(minute -> minute.seizureSearchSeconds).sum())));
          }
          return new Trend(60.0 * first, to, 60.0 * step, reportedTo, bins, seizures);
        });
  }
}
