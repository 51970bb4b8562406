package dev.sharpwave.signal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of the 10-20 and 10-10 systems. */
public final class ScalpSites {
  private static final Map<String, String> RENAMED =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

  private static final int WHOLE_HEAD_SITES = 16;

  private ScalpSites() {}

  /** A label in capitals, without decoration, and with T3 to T6 under their newer names. */
  public static String modern(String label) {
    return Arrays.stream(ChannelLabels.bare(label).toUpperCase(Locale.ROOT).split("-", -1))
        .map(String::strip)
        .map(site -> RENAMED.getOrDefault(site, site))
        .collect(Collectors.joining("-"));
  }

  /**
   * Whether over half of the labels begin with a site on the scalp, and are not the contacts of
   * leads such as P1, P2, P3.
   */
  public static boolean areMostlySites(List<String> labels) {
    List<String> sites =
        labels.stream()
            .map(label -> modern(label).split("-", -1)[0])
            .filter(name -> ScalpSite.named(name).isPresent())
            .toList();
    Set<String> contacts =
        labels.stream()
            .flatMap(
                label ->
                    Arrays.stream(
                        ChannelLabels.bare(label).toUpperCase(Locale.ROOT).split("-", -1)))
            .collect(Collectors.toSet());
    boolean leads =
        contacts.stream()
            .anyMatch(name -> name.matches("\\D+2") && contacts.contains(name.replace('2', '3')));
    // A whole head is one whatever else was recorded with it, unless that is leads.
    return (2 * sites.size() > labels.size()
            || (sites.size() >= WHOLE_HEAD_SITES && new Leads(labels).contacts.isEmpty()))
        && (!leads || sites.stream().anyMatch(site -> site.endsWith("Z") || site.startsWith("FP")));
  }

  /** The labels without decoration, and without the second electrode if most of them share it. */
  public static List<String> withoutCommonReference(List<String> labels) {
    List<String> bare = labels.stream().map(ChannelLabels::bare).toList();
    Pattern second = Pattern.compile("(?<=[\\dZz])\\s*-\\s*(\\p{L}[^-]*)$");
    Map<String, Long> counts =
        bare.stream()
            .map(second::matcher)
            .filter(Matcher::find)
            .collect(Collectors.groupingBy(match -> match.group(1), Collectors.counting()));
    Optional<String> common =
        counts.entrySet().stream()
            .filter(count -> count.getValue() > 2 && 2 * count.getValue() > labels.size())
            .map(Map.Entry::getKey)
            .findAny();
    return bare.stream()
        .map(
            name ->
                second
                    .matcher(name)
                    .replaceFirst(match -> common.equals(Optional.of(match.group(1))) ? "" : "$0"))
        .toList();
  }
}
