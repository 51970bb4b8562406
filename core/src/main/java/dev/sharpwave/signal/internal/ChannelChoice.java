package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The channels that a user has asked for, or asked to be rid of, by names as people type them. */
public final class ChannelChoice implements Predicate<String> {
  private final Set<String> kept = new HashSet<>();
  private final List<String> unmatched = new ArrayList<>();

  private ChannelChoice() {}

  /**
   * Chooses among some labels. No {@code wanted} name means all of them.
   *
   * @throws IllegalArgumentException if a wanted name matches nothing, or nothing is left
   */
  public static ChannelChoice of(List<String> labels, List<String> wanted, List<String> excluded) {
    ChannelChoice choice = new ChannelChoice();
    choice.kept.addAll(wanted.isEmpty() ? labels : List.of());
    for (String name : wanted) {
      List<String> found = matching(labels, name);
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            "there is no channel '" + name + "' among " + ChannelLabels.some(labels));
      }
      choice.kept.addAll(found);
    }
    for (String name : excluded) {
      List<String> found = matching(labels, name);
      found.forEach(choice.kept::remove);
      if (found.isEmpty()) {
        choice.unmatched.add(name);
      }
    }
    if (choice.kept.isEmpty()) {
      throw new IllegalArgumentException("every channel is excluded");
    }
    return choice;
  }

  @Override
  public boolean test(String label) {
    return kept.contains(label);
  }

  public List<String> unmatchedExclusions() {
    return List.copyOf(unmatched);
  }

  /** Looser readings apply only if stricter ones find nothing: a depth electrode has T3 and T7. */
  public static List<String> matching(List<String> labels, String name) {
    Pattern glob =
        Pattern.compile(
            Arrays.stream(name.strip().split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")),
            Pattern.CASE_INSENSITIVE);
    List<Predicate<String>> readings =
        List.of(
            name::equals,
            label ->
                glob.matcher(label).matches() || glob.matcher(ChannelLabels.bare(label)).matches(),
            label -> ChannelLabels.bare(label).equalsIgnoreCase(ChannelLabels.bare(name)),
            label -> ScalpSites.modern(label).equals(ScalpSites.modern(name)));
    return readings.stream()
        .map(reading -> labels.stream().filter(reading).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
