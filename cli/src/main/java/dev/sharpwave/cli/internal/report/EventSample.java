package dev.sharpwave.cli.internal.report;

import dev.sharpwave.cli.internal.report.LocatedEvent.Group;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Keeps a fair, repeatable sample of each group of events, and chooses the gallery from it. */
final class EventSample {
  private static final int MOST_KEPT = 8192;

  private final Map<Group, PriorityQueue<LocatedEvent>> kept = new TreeMap<>(Group.ORDER);
  private final Map<Group, Long> seen = new TreeMap<>(Group.ORDER);

  void add(LocatedEvent located) {
    seen.merge(located.group(), 1L, Long::sum);
    PriorityQueue<LocatedEvent> group =
        kept.computeIfAbsent(
            located.group(),
            unused -> new PriorityQueue<>(Comparator.comparingLong(LocatedEvent::randomKey)));
    group.add(located);
    if (group.size() > MOST_KEPT) {
      group.remove();
    }
  }

  /** How many events each group has had, in the gallery's order. */
  Map<Group, Long> seen() {
    return seen;
  }

  /** At most {@code size} events, shared evenly among the groups, each by falling confidence. */
  List<LocatedEvent> choose(int size) {
    Map<Group, Integer> shares = new TreeMap<>(Group.ORDER);
    int left = size;
    for (int round = 1; round <= size; round++) {
      for (var group : kept.entrySet()) {
        if (left > 0 && round <= group.getValue().size()) {
          shares.put(group.getKey(), round);
          left--;
        }
      }
    }
    List<LocatedEvent> chosen = new ArrayList<>();
    kept.forEach((group, events) -> chosen.addAll(spread(events, shares.getOrDefault(group, 0))));
    return chosen;
  }

  /**
   * Cuts the events into equal slices by confidence and takes one from each: that of the channel
   * shown least so far, and among those the busiest, since the ranking rests on it. Votes crowd
   * near 1, so the last slice gives its least confident event instead.
   */
  private static List<LocatedEvent> spread(Collection<LocatedEvent> events, int count) {
    List<LocatedEvent> sorted = new ArrayList<>(events);
    sorted.sort(
        Comparator.comparingDouble((LocatedEvent located) -> -located.event().confidence())
            .thenComparingLong(LocatedEvent::randomKey));
    Map<ChannelCounts, Long> busy =
        sorted.stream()
            .collect(Collectors.groupingBy(LocatedEvent::channel, Collectors.counting()));
    Map<ChannelCounts, Integer> shown = new HashMap<>();
    Comparator<LocatedEvent> preference =
        Comparator.comparingInt((LocatedEvent located) -> shown.getOrDefault(located.channel(), 0))
            .thenComparingLong(located -> -busy.getOrDefault(located.channel(), 0L))
            .thenComparingLong(LocatedEvent::randomKey);
    List<LocatedEvent> chosen = new ArrayList<>();
    for (int slice = 0; slice < count; slice++) {
      int from =
          slice > 0 && slice == count - 1 ? sorted.size() - 1 : slice * sorted.size() / count;
      LocatedEvent located =
          Collections.min(sorted.subList(from, (slice + 1) * sorted.size() / count), preference);
      shown.merge(located.channel(), 1, Integer::sum);
      chosen.add(located);
    }
    return chosen;
  }
}
