package dev.sharpwave.signal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** Whether most labels name scalp sites, and one lies where no depth contact's name could. */
  public static boolean isScalp(List<String> labels) {
    List<String> sites =
        labels.stream()
            .map(label -> modern(label).split("-", -1)[0])
            .filter(site -> SITE.matcher(site).matches())
            .toList();
    return 4 * sites.size() > 3 * labels.size()
        && sites.stream().anyMatch(site -> site.endsWith("Z"));
  }
}
