package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The detections that are recent enough to be drawn on the traces. For any thread. */
final class RecentEvents {
  private static final int MOST_MARKS = 1 << 15;
  private static final double KEPT_SECONDS = 30;

  /** A confirmed event on one channel, numbered in the order of arrival. Times are in seconds. */
  record Mark(long number, String kind, int channel, double onset, double duration) {}

  /** A seizure, which goes on past {@code end} while it is {@code open}. */
  record Seizure(double onset, double end, boolean open) {}

  private final Deque<Mark> marks = new ArrayDeque<>();
  private final Map<Long, Seizure> seizures = new LinkedHashMap<>();
  private long count;

  synchronized void add(Event event) {
    double onset = event.onsetSeconds();
    double duration = event.durationSeconds();
    if (event.kind() == EventKind.SEIZURE) {
      seizures.values().removeIf(old -> !old.open && old.end < onset - KEPT_SECONDS);
      if (event.phase() == Event.Phase.WITHDRAWN) {
        seizures.remove(event.id());
      } else {
        boolean open = event.phase() == Event.Phase.PROVISIONAL;
        seizures.put(event.id(), new Seizure(onset, onset + duration, open));
      }
    } else if (event.phase() == Event.Phase.CONFIRMED) {
      marks.add(new Mark(++count, event.kind().label(), event.channelIndex(), onset, duration));
      while (marks.size() > MOST_MARKS || marks.getFirst().onset < onset - KEPT_SECONDS) {
        marks.removeFirst();
      }
    }
  }

  synchronized void clear() {
    marks.clear();
    seizures.clear();
  }

  /** The marks of some channels that came after mark {@code number}, newest first. */
  synchronized List<Mark> after(long number, int firstChannel, int channelCount) {
    List<Mark> found = new ArrayList<>();
    for (var older = marks.descendingIterator(); older.hasNext(); ) {
      Mark mark = older.next();
      if (mark.number <= number) {
        break;
      }
      if (mark.channel >= firstChannel && mark.channel < firstChannel + channelCount) {
        found.add(mark);
      }
    }
    return found;
  }

  synchronized List<Seizure> seizures() {
    return List.copyOf(seizures.values());
  }
}
