package dev.sharpwave.signal.internal;

import dev.sharpwave.text.internal.Text;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A montage that a user has listed. */
public final class OwnPairs {
  private static final Pattern SEPARATOR = Pattern.compile("[-\\t,;\\u2013\\u2212]");

  private OwnPairs() {}

  /**
   * The pairs in the text of a file: one on each line, but for empty lines and those that start
   * with #.
   */
  public static List<String> parse(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  /** Each entry is one label, or two with a hyphen, a comma, a semicolon or a tab between them. */
  static Pairs of(List<String> labels, List<String> entries) {
    var names = new ChannelNames(labels);
    List<Pairs.Pair> pairs = entries.stream().map(entry -> pair(labels, names, entry)).toList();
    Set<String> seen = new HashSet<>();
    for (Pairs.Pair pair : pairs) {
      if (!seen.add(pair.label())) {
        throw new IllegalArgumentException(
            "the montage has " + Text.quote(pair.label()) + " twice");
      }
    }
    return new Pairs(labels, pairs, List.of());
  }

  /** Labels may have hyphens of their own, so every place to split is tried. */
  private static Pairs.Pair pair(List<String> labels, ChannelNames names, String entry) {
    Set<Pairs.Pair> readings = new LinkedHashSet<>();
    for (Matcher at = SEPARATOR.matcher(entry); at.find(); ) {
      int plus = only(labels, names, entry.substring(0, at.start()));
      int minus = only(labels, names, entry.substring(at.end()));
      if (plus >= 0 && minus >= 0 && plus != minus) {
        readings.add(
            new Pairs.Pair(nameOf(labels, plus) + "-" + nameOf(labels, minus), plus, minus));
      }
    }

    int single =
        labels.contains(entry)
            ? labels.indexOf(entry)
            : readings.isEmpty() ? only(labels, names, entry) : -1;
    if (single >= 0) {
      return new Pairs.Pair(labels.get(single), single, Pairs.NONE);
    } else if (readings.size() != 1) {
      throw new IllegalArgumentException(
          "the montage's %s %s; the channels are %s"
              .formatted(
                  Text.quote(entry),
                  readings.isEmpty()
                      ? "is neither a channel nor a pair of two"
                      : "can be read as more than one pair",
                  ChannelLabels.some(labels)));
    }
    return readings.iterator().next();
  }

  private static String nameOf(List<String> labels, int channel) {
    return ChannelLabels.bare(labels.get(channel));
  }

  /** The one channel that a name matches, or -1. */
  private static int only(List<String> labels, ChannelNames names, String name) {
    List<String> found = names.matching(name.strip());
    return found.size() == 1 ? labels.indexOf(found.get(0)) : -1;
  }
}
