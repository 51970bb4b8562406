package dev.sharpwave.cli.internal.live;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.io.Mark;
import dev.sharpwave.stream.Metrics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoublePredicate;

/** A subscriber that compares the demo's events with those that the simulator planted. */
final class DemoSummary implements Listener {
  private static final double BASELINE_SECONDS = 2;
  private static final double TOLERANCE_SECONDS = 0.05;

  private final Queue<Event> events = new ConcurrentLinkedQueue<>();
  private final double scoredSeconds;

  /** Keeps and scores the events that begin in the first {@code scoredSeconds}. */
  DemoSummary(double scoredSeconds) {
    this.scoredSeconds = scoredSeconds;
  }

  @Override
  public void onEvent(Event event) {
    if (event.onsetSeconds() < scoredSeconds) {
      events.add(event);
    }
  }

  List<String> lines(List<Mark> truth, Metrics metrics) {
    List<String> lines = new ArrayList<>(List.of(""));
    List<Mark> seizures = ofKind(EventKind.SEIZURE, truth);
    for (EventKind kind : Detectors.LEARNED) {
      // A seizure's own sharp waves are found as spikes, and the truth does not list them.
      DoublePredicate scored = seconds -> kind == EventKind.SEIZURE || !covers(seizures, seconds);
      var planted = ofKind(kind, truth).stream().filter(mark -> scored.test(mark.onsetSeconds()));
      var found = events.stream().filter(e -> e.kind() == kind && scored.test(e.onsetSeconds()));
      lines.add(score(kind, planted.toList(), found.toList()));
    }
    if (!seizures.isEmpty()) {
      lines.add("Other events during the seizure are not scored.");
    }
    if (metrics.signalSeconds() > scoredSeconds) {
      lines.add("Only the first " + Math.round(scoredSeconds) + " s are scored.");
    }
    lines.add("Latency from a chunk's arrival");
    lines.add("  until it was searched:      " + metrics.searchLatency());
    lines.add("  until a subscriber got it:  " + metrics.deliveryLatency());
    return lines;
  }

  private static boolean covers(List<Mark> marks, double seconds) {
    return marks.stream().anyMatch(m -> seconds >= m.onsetSeconds() && seconds <= end(m));
  }

  private static double end(Mark mark) {
    return mark.onsetSeconds() + mark.durationSeconds();
  }

  private static List<Mark> ofKind(EventKind kind, List<Mark> marks) {
    return marks.stream().filter(mark -> mark.trialType().equals(kind.label())).toList();
  }

  private static String score(EventKind kind, List<Mark> planted, List<Event> found) {
    List<Mark> searched =
        planted.stream().filter(mark -> mark.onsetSeconds() >= BASELINE_SECONDS).toList();
    List<Double> delaySeconds = new ArrayList<>();
    for (Mark mark : searched) {
      Optional<Event> first = found.stream().filter(event -> overlap(mark, event)).findFirst();
      first.ifPresent(event -> delaySeconds.add(event.detectedAtSeconds() - mark.onsetSeconds()));
    }
    Collections.sort(delaySeconds);
    long falseCount =
        found.stream().filter(event -> planted.stream().noneMatch(m -> overlap(m, event))).count();
    String line =
        "%-8s found %s of %s, with %s false"
            .formatted(kind.label() + ":", delaySeconds.size(), searched.size(), falseCount);
    if (delaySeconds.isEmpty()) {
      return line;
    }
    long millis = Math.round(1000 * delaySeconds.get(delaySeconds.size() / 2));
    return line + "; the median first notice came " + millis + " ms after the onset";
  }

  private static boolean overlap(Mark mark, Event event) {
    return (event.kind() == EventKind.SEIZURE || mark.channel().equals(event.channel()))
        && event.onsetSeconds() <= end(mark) + TOLERANCE_SECONDS
        && mark.onsetSeconds()
            <= event.onsetSeconds() + event.durationSeconds() + TOLERANCE_SECONDS;
  }
}
