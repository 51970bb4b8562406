package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.io.internal.events.EventFields;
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

  /**
   * A seizure or a run of periodic discharges, which goes on past {@code end} while it is {@code
   * open}.
   */
  record Band(String kind, double onset, double end, boolean open) {}

  private final Deque<Mark> marks = new ArrayDeque<>();
  private final Map<Long, Band> bands = new LinkedHashMap<>();
  private long count;

  synchronized void add(Event event) {
    double onset = event.onsetSeconds();
    double duration = event.durationSeconds();
    if (Detectors.ACROSS_CHANNELS.contains(event.kind())) {
      bands.values().removeIf(old -> !old.open && old.end < onset - KEPT_SECONDS);
      if (event.phase() == Event.Phase.WITHDRAWN) {
        bands.remove(event.id());
      } else {
        boolean open = event.phase() == Event.Phase.PROVISIONAL;
        bands.put(event.id(), new Band(event.kind().label(), onset, onset + duration, open));
      }
    } else if (event.phase() == Event.Phase.CONFIRMED) {
      marks.add(new Mark(++count, EventFields.type(event), event.channelIndex(), onset, duration));
      while (marks.size() > MOST_MARKS || marks.getFirst().onset < onset - KEPT_SECONDS) {
        marks.removeFirst();
      }
    }
  }

  synchronized void clear() {
    marks.clear();
    bands.clear();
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

  synchronized List<Band> bands() {
    return List.copyOf(bands.values());
  }
}
