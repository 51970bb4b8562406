package dev.sharpwave.signal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of the 10-20 and 10-10 systems. */
public final class ScalpSites {
  private static final Map<String, String> RENAMED =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");
  private static final Pattern SITE =
      Pattern.compile("(?:FP|AF|FC|FT|CP|TP|PO|[FCTPOAMIN])(?:Z|[1-9]|10)");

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
    return 2 * sites.size() > labels.size()
        && (!leads || sites.stream().anyMatch(site -> site.endsWith("Z") || site.startsWith("FP")));
  }

  private static List<String> sitesOf(List<String> labels) {
    return labels.stream()
        .map(label -> modern(label).split("-", -1)[0])
        .filter(site -> SITE.matcher(site).matches())
        .toList();
  }

  /** Whether most labels name scalp sites, and one lies where no depth contact's name could. */
  public static boolean isScalp(List<String> labels) {
    List<String> sites = sitesOf(labels);
    return 4 * sites.size() > 3 * labels.size()
        && sites.stream().anyMatch(site -> site.endsWith("Z"));
  }
}
