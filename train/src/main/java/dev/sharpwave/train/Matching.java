package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.validate.Confusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Matches one recording's detections to its marks, by the rules that {@link Score} states. */
final class Matching {
  private static final double SLACK_SECONDS = 0.05;
  private static final double LONGEST_SECONDS = 0.5;
  private static final double SEIZURE_SLACK_SECONDS = 10;
  private static final double WINDOW_SECONDS = 0.15;

  private Matching() {}

  static Score score(MarkedFile recording, EventKind kind, List<Mark> detections) {
    if (kind == EventKind.SEIZURE) {
      return seizures(recording, detections);
    }
    Map<String, List<Mark>> truth = byChannel(recording.marks(), kind);
    Map<String, List<Mark>> found = byChannel(detections, kind);
    Score total = new Score(new Confusion(0, 0, 0, 0), 0, recording.seconds() / 60, 0);
    for (String channel : recording.channels().labels()) {
      total =
          total.plus(
              score(
                  truth.getOrDefault(channel, List.of()),
                  found.getOrDefault(channel, List.of()),
                  recording.seconds()));
    }
    return total;
  }

  private static Score seizures(MarkedFile recording, List<Mark> detections) {
    Predicate<Mark> isSeizure = mark -> mark.trialType().equals(EventKind.SEIZURE.label());
    List<Mark> truth = recording.marks().stream().filter(isSeizure).toList();
    double[] ends = truth.stream().mapToDouble(Matching::end).toArray();
    List<Mark> wrong = new ArrayList<>();
    BitSet found = new BitSet();
    for (Mark alarm : detections.stream().filter(isSeizure).toList()) {
      // Marked seizures are in order and apart, so those that an alarm hits follow each other.
      int at = Arrays.binarySearch(ends, alarm.onsetSeconds());
      int first = at < 0 ? -at - 1 : at;
      int last = first;
      while (last < ends.length && hits(alarm, truth.get(last))) {
        last++;
      }
      found.set(first, last);
      if (last == first) {
        wrong.add(alarm);
      }
    }
    long hits = found.cardinality();
    int windows = (int) Math.ceil(recording.seconds() / WINDOW_SECONDS);
    BitSet busy = new BitSet();
    BitSet spoiled = new BitSet();
    truth.forEach(seizure -> cover(busy, seizure.onsetSeconds(), end(seizure), windows));
    wrong.forEach(alarm -> cover(spoiled, alarm.onsetSeconds(), end(alarm), windows));
    spoiled.andNot(busy);
    int clean = windows - busy.cardinality() - spoiled.cardinality();
    double minutes = recording.seconds() / 60;
    return new Score(
        new Confusion(hits, truth.size() - hits, spoiled.cardinality(), clean),
        wrong.size(),
        minutes,
        minutes);
  }

  private static boolean hits(Mark alarm, Mark seizure) {
    return alarm.onsetSeconds() >= seizure.onsetSeconds() - SEIZURE_SLACK_SECONDS
        && alarm.onsetSeconds() <= end(seizure)
        && end(alarm) >= seizure.onsetSeconds() - SEIZURE_SLACK_SECONDS;
  }

  /** Scores one channel, whose lists are sorted by onset. */
  private static Score score(List<Mark> truth, List<Mark> found, double seconds) {
    int windows = (int) Math.ceil(seconds / WINDOW_SECONDS);
    BitSet used = new BitSet();
    BitSet busy = new BitSet();
    int hits = 0;
    int first = 0;
    for (Mark event : truth) {
      double from = event.onsetSeconds() - SLACK_SECONDS;
      double to = end(event) + SLACK_SECONDS;
      cover(busy, from, to, windows);
      while (first < found.size() && found.get(first).onsetSeconds() + LONGEST_SECONDS < from) {
        first++;
      }
      boolean hit = false;
      for (int i = first; i < found.size() && found.get(i).onsetSeconds() <= to; i++) {
        if (end(found.get(i)) >= from && found.get(i).durationSeconds() <= LONGEST_SECONDS) {
          used.set(i);
          hit = true;
        }
      }
      hits += hit ? 1 : 0;
    }
    BitSet spoiled = new BitSet();
    for (int i = used.nextClearBit(0); i < found.size(); i = used.nextClearBit(i + 1)) {
      cover(spoiled, found.get(i).onsetSeconds(), end(found.get(i)), windows);
    }
    spoiled.andNot(busy);
    int clean = windows - busy.cardinality() - spoiled.cardinality();
    Confusion matrix = new Confusion(hits, truth.size() - hits, spoiled.cardinality(), clean);
    return new Score(matrix, found.size() - used.cardinality(), 0, seconds / 60);
  }

  private static void cover(BitSet set, double from, double to, int windows) {
    int first = Math.max(0, Math.min(windows, (int) (from / WINDOW_SECONDS)));
    set.set(first, Math.max(first, Math.min(windows, (int) (to / WINDOW_SECONDS) + 1)));
  }

  private static double end(Mark mark) {
    return mark.onsetSeconds() + mark.durationSeconds();
  }

  private static Map<String, List<Mark>> byChannel(List<Mark> marks, EventKind kind) {
    return marks.stream()
        .filter(mark -> mark.trialType().equals(kind.label()))
        .sorted(Comparator.comparingDouble(Mark::onsetSeconds))
        .collect(Collectors.groupingBy(Mark::channel));
  }
}
