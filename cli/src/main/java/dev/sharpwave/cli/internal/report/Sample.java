package dev.sharpwave.cli.internal.report;

import dev.sharpwave.cli.internal.report.Find.Group;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/** Keeps a fair, repeatable sample of each group of events, and chooses the gallery from it. */
final class Sample {
  private static final int MOST_KEPT = 8192;

  private final Map<Group, PriorityQueue<Find>> kept = new EnumMap<>(Group.class);
  private final Map<Group, Long> seen = new EnumMap<>(Group.class);

  void add(Find find) {
    seen.merge(find.group(), 1L, Long::sum);
    PriorityQueue<Find> group =
        kept.computeIfAbsent(
            find.group(), unused -> new PriorityQueue<>(Comparator.comparingLong(Find::lot)));
    group.add(find);
    if (group.size() > MOST_KEPT) {
      group.remove();
    }
  }

  long seen(Group group) {
    return seen.getOrDefault(group, 0L);
  }

  /** At most {@code size} events, shared evenly among the groups, each by falling confidence. */
  List<Find> choose(int size) {
    Map<Group, Integer> shares = new EnumMap<>(Group.class);
    int left = size;
    for (int round = 1; round <= size; round++) {
      for (var group : kept.entrySet()) {
        if (left > 0 && round <= group.getValue().size()) {
          shares.put(group.getKey(), round);
          left--;
        }
      }
    }
    List<Find> chosen = new ArrayList<>();
    kept.forEach((group, finds) -> chosen.addAll(spread(finds, shares.getOrDefault(group, 0))));
    return chosen;
  }

  /**
   * Cuts the events into equal slices by confidence and takes one from each: that of the channel
   * shown least so far, and among those the busiest, since the ranking rests on it. Votes crowd
   * near 1, so the last slice gives its least confident event instead.
   */
  private static List<Find> spread(Collection<Find> finds, int count) {
    List<Find> sorted = new ArrayList<>(finds);
    sorted.sort(
        Comparator.comparingDouble((Find find) -> -find.event().confidence())
            .thenComparingLong(Find::lot));
    Map<ChannelCounts, Long> busy =
        sorted.stream().collect(Collectors.groupingBy(Find::channel, Collectors.counting()));
    Map<ChannelCounts, Integer> shown = new HashMap<>();
    Comparator<Find> preference =
        Comparator.comparingInt((Find find) -> shown.getOrDefault(find.channel(), 0))
            .thenComparingLong(find -> -busy.getOrDefault(find.channel(), 0L))
            .thenComparingLong(Find::lot);
    List<Find> chosen = new ArrayList<>();
    for (int slice = 0; slice < count; slice++) {
      int from =
          slice > 0 && slice == count - 1 ? sorted.size() - 1 : slice * sorted.size() / count;
      Find find =
          Collections.min(sorted.subList(from, (slice + 1) * sorted.size() / count), preference);
      shown.merge(find.channel(), 1, Integer::sum);
      chosen.add(find);
    }
    return chosen;
  }
}
