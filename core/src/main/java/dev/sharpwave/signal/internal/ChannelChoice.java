package dev.sharpwave.signal.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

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
    var names = new ChannelNames(labels);
    choice.kept.addAll(wanted.isEmpty() ? labels : List.of());
    for (String name : wanted) {
      List<String> found = names.matching(name);
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            "there is no channel '" + name + "' among " + ChannelLabels.some(labels));
      }
      choice.kept.addAll(found);
    }
    for (String name : excluded) {
      List<String> found = names.matching(name);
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
}
