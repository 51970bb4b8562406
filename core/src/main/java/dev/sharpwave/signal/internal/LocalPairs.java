package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  /** These leads' names say nothing of where they are. */
  private static final Pattern NAMELESS =
      Pattern.compile("(?:EEG|CH|CHAN|CHANNEL|E|X|POL|EXG|EXT|BIP|BP|DC|AUX|IN|INPUT|SIGNAL)?");

  private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(\\d{1,4})");
  private static final Pattern INSIDE = Pattern.compile("(?:LFP|ECOG|SEEG|IEEG|DEPTH).*");

  /** Where a pair lies, as far as its names tell. */
  public enum Place {
    SCALP,
    /** On a depth, strip or grid electrode. */
    INSIDE,
    UNKNOWN
  }

  /** One channel less another, by their positions in the signal. */
  public record Pair(int plus, int minus, Place place) {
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
   * Scalp sites pair from front to back, as in the longitudinal montage. Contacts pair with the
   * next on their own electrode. Channels that are bipolar already stay as they are. Any others
   * pair with the next in order.
   */
  public static List<Pair> of(List<String> labels) {
    Map<Integer, ScalpSite> placed = new TreeMap<>();
    List<Integer> unplaced = new ArrayList<>();
    List<Pair> pairs = new ArrayList<>();
    List<String> names = ScalpSites.withoutCommonReference(labels);
    Set<String> contacts = contactsInside(names);
    Map<String, NavigableMap<Integer, Integer>> leads = new LinkedHashMap<>();
    for (int channel = 0; channel < labels.size(); channel++) {
      String name = withoutReference(ScalpSites.modern(names.get(channel)));
      String first = ends(names.get(channel)).get(0);
      Optional<ScalpSite> site = ScalpSite.named(name);
      boolean inside = contacts.contains(first) || INSIDE.matcher(first).matches();
      Matcher numbered = NUMBERED.matcher(first);
      if (name.matches(".*[\\dZ]'?-.+")) {
        boolean onScalp = ScalpSite.named(name.split("-", -1)[0]).isPresent();
        pairs.add(
            new Pair(channel, NONE, inside ? Place.INSIDE : onScalp ? Place.SCALP : Place.UNKNOWN));
      } else if (inside && numbered.matches()) {
        var lead = leads.computeIfAbsent(numbered.group(1), unused -> new TreeMap<>());
        if (lead.putIfAbsent(Integer.parseInt(numbered.group(2)), channel) != null) {
          pairs.add(new Pair(channel, NONE, Place.INSIDE));
        }
      } else if (inside) {
        pairs.add(new Pair(channel, NONE, Place.INSIDE));
      } else if (site.isPresent()) {
        placed.put(channel, site.get());
      } else {
        unplaced.add(channel);
      }
    }
    for (var lead : leads.values()) {
      List<Integer> row = List.copyOf(lead.values());
      for (int i = 0; i < Math.max(1, row.size() - 1); i++) {
        pairs.add(new Pair(row.get(i), row.size() == 1 ? NONE : row.get(i + 1), Place.INSIDE));
      }
    }
    List<Integer> lone = new ArrayList<>();
    Set<Integer> ends = new HashSet<>();
    Set<Integer> starts = new HashSet<>();
    for (int channel : placed.keySet()) {
      nearest(placed, channel, -1)
          .ifPresent(
              back -> {
                pairs.add(new Pair(channel, back, Place.SCALP));
                starts.add(channel);
                ends.add(back);
              });
    }
    for (int channel : placed.keySet()) {
      Optional<Integer> front =
          ends.contains(channel) ? Optional.empty() : nearest(placed, channel, 1);
      front.ifPresent(other -> pairs.add(new Pair(other, channel, Place.SCALP)));
      if (front.isEmpty() && !ends.contains(channel) && !starts.contains(channel)) {
        lone.add(channel);
      }
    }
    pairInOrder(lone, Place.SCALP, pairs);
    pairInOrder(unplaced, Place.UNKNOWN, pairs);
    return pairs;
  }

  private static void pairInOrder(List<Integer> channels, Place place, List<Pair> pairs) {
    for (int i = 0; i < channels.size(); i++) {
      int next = channels.size() < FEWEST_UNPLACED ? NONE : channels.get((i + 1) % channels.size());
      pairs.add(new Pair(channels.get(i), next, place));
    }
  }

  /** The electrodes that a name consists of, in capitals. */
  private static List<String> ends(String name) {
    return List.of(name.toUpperCase(Locale.ROOT).split("(?<=[\\dZ]'?)\\s*-\\s*", -1));
  }

  /** Those electrodes among all that are named which are contacts of a lead inside the skull. */
  private static Set<String> contactsInside(List<String> names) {
    List<String> electrodes =
        names.stream().flatMap(name -> ends(name).stream()).distinct().toList();
    Set<String> inside = new HashSet<>();
    new Leads(electrodes)
        .contacts.forEach(
            (lead, contacts) -> {
              // No row of the 10-20 system has both a second and a third site.
              boolean sites =
                  !contacts.keySet().containsAll(List.of(2, 3))
                      && contacts.values().stream()
                          .allMatch(contact -> isSiteOrEar(contact.name()));
              if (!sites && !NAMELESS.matcher(lead).matches()) {
                contacts.values().forEach(contact -> inside.add(electrodes.get(contact.channel())));
              }
            });
    return inside;
  }

  private static boolean isSiteOrEar(String name) {
    return ScalpSite.named(ScalpSites.modern(name)).isPresent() || name.matches("[AM][12]");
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
