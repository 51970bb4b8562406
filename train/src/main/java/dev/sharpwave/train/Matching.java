package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.internal.Confusion;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Matches one recording's detections to its marks, by the rules that {@link Score} states. */
final class Matching {
  private static final double SLACK_SECONDS = 0.05;
  private static final double LONGEST_SECONDS = 0.5;
  private static final double WINDOW_SECONDS = 0.15;

  private Matching() {}

  static Score score(MarkedRecording recording, EventKind kind, List<Mark> detections) {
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
