package dev.sharpwave.detect;

import dev.sharpwave.io.Mark;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Detections against true events: a match is an overlap on the channel, within 50 ms. */
final class Tally {
  final List<Double> delays = new ArrayList<>();
  final List<Double> onsetErrors = new ArrayList<>();
  private int events;
  private int wrong;
  private int rightSubtypes;

  Tally add(EventKind kind, List<Mark> truth, List<Event> detected) {
    List<Event> mine = detected.stream().filter(event -> event.kind() == kind).toList();
    Set<Event> used = new HashSet<>();
    for (Mark mark : truth) {
      if (!mark.trialType().equals(kind.label())) {
        continue;
      }
      events++;
      List<Event> hits = mine.stream().filter(event -> overlaps(mark, event)).toList();
      used.addAll(hits);
      if (!hits.isEmpty()) {
        delays.add(hits.get(0).detectedAtSeconds() - mark.onsetSeconds());
        onsetErrors.add(hits.get(0).onsetSeconds() - mark.onsetSeconds());
        rightSubtypes += hits.get(0).subtype().equals(mark.subtype()) ? 1 : 0;
      }
    }
    wrong += mine.size() - used.size();
    return this;
  }

  double f1() {
    return 2.0 * delays.size() / (events + delays.size() + wrong);
  }

  double subtypeAccuracy() {
    return (double) rightSubtypes / delays.size();
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  private static boolean overlaps(Mark mark, Event event) {
    return mark.channel().equals(event.channel())
        && event.onsetSeconds() <= mark.onsetSeconds() + mark.durationSeconds() + 0.05
        && event.onsetSeconds() + event.durationSeconds() >= mark.onsetSeconds() - 0.05;
  }
}
