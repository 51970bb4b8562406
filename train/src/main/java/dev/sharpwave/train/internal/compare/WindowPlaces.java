package dev.sharpwave.train.internal.compare;

import static dev.sharpwave.feature.internal.AnalyticBand.WINDOW_SECONDS;

import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;

/** Chooses where to cut a recording's windows. */
final class WindowPlaces {
  /** Background keeps this far from events, whose marks are loose and whose filters ring. */
  private static final double CLEARANCE_SECONDS = 0.15;

  private WindowPlaces() {}

  /**
   * One on the middle of each mark that names a channel. Marks that overlap, or whose windows do,
   * share a group.
   */
  static List<WindowPlace> onMarks(MarkedFile recording, EventKind kind) {
    List<Mark> marks =
        recording.marks().stream()
            .filter(mark -> mark.trialType().equals(kind.label()) && !mark.channel().isEmpty())
            .sorted(Comparator.comparingDouble(mark -> centreSeconds(mark) - reachSeconds(mark)))
            .toList();
    List<WindowPlace> spots = new ArrayList<>();
    int group = 0;
    double groupEndSeconds = Double.NEGATIVE_INFINITY;
    for (Mark mark : marks) {
      if (centreSeconds(mark) - reachSeconds(mark) >= groupEndSeconds) {
        group++;
      }
      groupEndSeconds = Math.max(groupEndSeconds, centreSeconds(mark) + reachSeconds(mark));
      int channel = recording.channels().labels().indexOf(mark.channel());
      spots.add(new WindowPlace(channel, centreSeconds(mark), true, group));
    }
    return spots;
  }

  /**
   * Up to so many for each of some windows, on its own channel, or a classifier could tell the
   * channels apart in place of the events. They are clear of each other, of bad spans and of their
   * channel's events.
   */
  static List<WindowPlace> onBackground(
      MarkedFile recording, List<WindowPlace> marked, int each, Random random) {
    List<WindowPlace> spots = new ArrayList<>();
    int slots = (int) (recording.seconds() / WINDOW_SECONDS);
    Map<Integer, BitSet> takenOn = new HashMap<>();
    for (WindowPlace event : marked) {
      BitSet taken =
          takenOn.computeIfAbsent(event.channel(), channel -> taken(recording, channel, slots));
      for (int drawn = 0; drawn < each && taken.nextClearBit(0) < slots; ) {
        int slot = random.nextInt(slots);
        if (!taken.get(slot)) {
          taken.set(slot);
          drawn++;
          spots.add(
              new WindowPlace(
                  event.channel(), (slot + 0.5) * WINDOW_SECONDS, false, -1 - spots.size()));
        }
      }
    }
    return spots;
  }

  private static BitSet taken(MarkedFile recording, int channel, int slots) {
    String label = recording.channels().labels().get(channel);
    Stream<Mark> events =
        recording.marks().stream()
            .filter(
                mark ->
                    Detectors.LEARNED.stream()
                            .anyMatch(kind -> kind.label().equals(mark.trialType()))
                        && (mark.channel().isEmpty() || mark.channel().equals(label)));
    List<Double> edges =
        SearchedSpans.of(
                events.map(
                    mark ->
                        Mark.of(
                            mark.onsetSeconds() - CLEARANCE_SECONDS,
                            mark.durationSeconds() + 2 * CLEARANCE_SECONDS,
                            "",
                            "",
                            null)))
            .with(recording.bad().on(label))
            .edges();
    BitSet taken = new BitSet();
    DoubleToIntFunction slot =
        seconds -> (int) Math.max(0, Math.min(slots, seconds / WINDOW_SECONDS));
    for (int i = 0; i < edges.size(); i += 2) {
      taken.set(slot.applyAsInt(edges.get(i)), slot.applyAsInt(edges.get(i + 1)) + 1);
    }
    return taken;
  }

  private static double centreSeconds(Mark mark) {
    return mark.onsetSeconds() + mark.durationSeconds() / 2;
  }

  private static double reachSeconds(Mark mark) {
    return Math.max(mark.durationSeconds(), WINDOW_SECONDS) / 2;
  }
}
