package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Pairs each channel with a neighbour, so that whatever comes from a shared reference cancels.
 * Unlike a montage it never fails, and leaves no channel out.
 */
public final class LocalPairs {
  /** Stands for the second channel of one that is used as it is. */
  public static final int NONE = -1;

  /** Nearer sites than those of the 10-20 system see too much the same. The head's radius is 1. */
  private static final double LEAST_DISTANCE = 0.4;

  /** How far behind a site its partner must lie, which makes the pairs run from front to back. */
  private static final double LEAST_STEP_BACK = 0.2;

  /** With fewer channels of unknown places, a difference would lose more than it gains. */
  private static final int FEWEST_UNPLACED = 4;

  /** One channel less another, by their positions in the signal. */
  public record Pair(int plus, int minus) {
    /** The names of the electrodes between which it is measured. */
    public List<String> electrodes(List<String> labels) {
      String first = ScalpSites.modern(labels.get(plus));
      return minus == NONE
          ? List.of(first.split("-", 2))
          : List.of(
              withoutReference(first), withoutReference(ScalpSites.modern(labels.get(minus))));
    }
  }

  private LocalPairs() {}

  /**
   * Scalp sites pair from front to back, as in the longitudinal montage. Channels that are bipolar
   * already stay as they are. Any others pair with the next in order.
   */
  public static List<Pair> of(List<String> labels) {
    Map<Integer, ScalpSite> placed = new TreeMap<>();
    List<Integer> unplaced = new ArrayList<>();
    List<Pair> pairs = new ArrayList<>();
    List<String> names = ScalpSites.withoutCommonReference(labels);
    for (int channel = 0; channel < labels.size(); channel++) {
      String name = withoutReference(ScalpSites.modern(names.get(channel)));
      Optional<ScalpSite> site = ScalpSite.named(name);
      if (site.isPresent()) {
        placed.put(channel, site.get());
      } else if (name.matches(".*[\\dZ]'?-.+")) {
        pairs.add(new Pair(channel, NONE));
      } else {
        unplaced.add(channel);
      }
    }
    Set<Integer> ends = new HashSet<>();
    Set<Integer> starts = new HashSet<>();
    for (int channel : placed.keySet()) {
      nearest(placed, channel, -1)
          .ifPresent(
              back -> {
                pairs.add(new Pair(channel, back));
                starts.add(channel);
                ends.add(back);
              });
    }
    for (int channel : placed.keySet()) {
      Optional<Integer> front =
          ends.contains(channel) ? Optional.empty() : nearest(placed, channel, 1);
      front.ifPresent(other -> pairs.add(new Pair(other, channel)));
      if (front.isEmpty() && !ends.contains(channel) && !starts.contains(channel)) {
        unplaced.add(channel);
      }
    }
    for (int i = 0; i < unplaced.size(); i++) {
      int next = unplaced.size() < FEWEST_UNPLACED ? NONE : unplaced.get((i + 1) % unplaced.size());
      pairs.add(new Pair(unplaced.get(i), next));
    }
    return pairs;
  }

  private static String withoutReference(String name) {
    return name.replaceFirst("-(?:[AM][12]|A12|A1A2)$", "");
  }

  /** The nearest site on the same side of the head, toward the nose (1) or away from it (-1). */
  private static Optional<Integer> nearest(
      Map<Integer, ScalpSite> sites, int channel, int direction) {
    ScalpSite from = Objects.requireNonNull(sites.get(channel));
    Integer best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Integer, ScalpSite> entry : sites.entrySet()) {
      double across = entry.getValue().x() - from.x();
      double along = direction * (entry.getValue().y() - from.y());
      double cost = 4 * across * across + along * along;
      if (along > LEAST_STEP_BACK
          && Math.signum(entry.getValue().x()) == Math.signum(from.x())
          && across * across + along * along > LEAST_DISTANCE * LEAST_DISTANCE
          && cost < least) {
        best = entry.getKey();
        least = cost;
      }
    }
    return Optional.ofNullable(best);
  }
}
