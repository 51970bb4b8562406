package dev.sharpwave.cli;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.io.Mark;
import dev.sharpwave.stream.Metrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    for (EventKind kind : EventKind.values()) {
      // A seizure's own sharp waves are found as spikes, and the truth does not list them.
      DoublePredicate scored =
          seconds ->
              kind == EventKind.SEIZURE
                  || seizures.stream()
                      .noneMatch(
                          seizure ->
                              seconds >= seizure.onsetSeconds()
                                  && seconds <= seizure.onsetSeconds() + seizure.durationSeconds());
      lines.add(
          score(
              kind,
              ofKind(kind, truth).stream()
                  .filter(mark -> scored.test(mark.onsetSeconds()))
                  .toList(),
              events.stream()
                  .filter(event -> event.kind() == kind && scored.test(event.onsetSeconds()))
                  .toList()));
    }
    if (!seizures.isEmpty()) {
      lines.add("Spikes and HFOs during the seizure are not scored.");
    }
    if (metrics.signalSeconds() > scoredSeconds) {
      lines.add("Only the first " + Math.round(scoredSeconds) + " s are scored.");
    }
    lines.add("Latency from a chunk's arrival");
    lines.add("  until it was searched:      " + metrics.searchLatency());
    lines.add("  until a subscriber heard:   " + metrics.deliveryLatency());
    return lines;
  }

  private static List<Mark> ofKind(EventKind kind, List<Mark> marks) {
    return marks.stream().filter(mark -> mark.trialType().equals(kind.label())).toList();
  }

  private static String score(EventKind kind, List<Mark> planted, List<Event> found) {
    List<Mark> searched =
        planted.stream().filter(mark -> mark.onsetSeconds() >= BASELINE_SECONDS).toList();
    double[] delaySeconds =
        searched.stream()
            .flatMap(
                mark ->
                    found.stream()
                        .filter(event -> overlap(mark, event))
                        .limit(1)
                        .map(event -> event.detectedAtSeconds() - mark.onsetSeconds()))
            .mapToDouble(Double::doubleValue)
            .sorted()
            .toArray();
    long falseCount =
        found.stream().filter(event -> planted.stream().noneMatch(m -> overlap(m, event))).count();
    String line =
        String.format(
            Locale.ROOT,
            "%-8s found %d of %d, with %d false",
            kind.label() + ":",
            delaySeconds.length,
            searched.size(),
            falseCount);
    return delaySeconds.length == 0
        ? line
        : line
            + "; first notice a median of "
            + Math.round(1000 * delaySeconds[delaySeconds.length / 2])
            + " ms after the onset";
  }

  private static boolean overlap(Mark mark, Event event) {
    return (event.kind() == EventKind.SEIZURE || mark.channel().equals(event.channel()))
        && event.onsetSeconds() <= mark.onsetSeconds() + mark.durationSeconds() + TOLERANCE_SECONDS
        && mark.onsetSeconds()
            <= event.onsetSeconds() + event.durationSeconds() + TOLERANCE_SECONDS;
  }
}
