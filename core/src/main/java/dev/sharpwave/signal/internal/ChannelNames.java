package dev.sharpwave.signal.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The one way in which a name that a person wrote finds its channels: in options, sidecars, marks
 * and alert rules. Looser readings apply only if stricter ones find nothing, since a depth
 * electrode has both a T3 and a T7.
 */
public final class ChannelNames {
  private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+|^\\.+|\\.+(?=-|$)");
  private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");
  private static final Pattern SHORT_PAIR = Pattern.compile("^(.*\\D)(\\d+)-(\\d+)$");

  private static final List<UnaryOperator<String>> READINGS =
      List.of(
          name -> name,
          ChannelNames::plain,
          ChannelNames::spelledOut,
          name -> ScalpSites.modern(spelledOut(name)));

  private final List<String> labels;
  private final List<Map<String, List<String>>> byReading;

  /** Finds channels among these. */
  public ChannelNames(List<String> labels) {
    this.labels = labels;
    byReading =
        READINGS.stream()
            .map(reading -> labels.stream().collect(Collectors.groupingBy(reading)))
            .toList();
  }

  /** The labels that a name stands for, in their order. A * in it stands for any text. */
  public List<String> matching(String name) {
    for (int i = 0; i < READINGS.size(); i++) {
      List<String> found = byReading.get(i).get(READINGS.get(i).apply(name));
      if (found != null) {
        return found;
      }
    }
    if (name.contains("*")) {
      Pattern glob =
          Pattern.compile(
              Arrays.stream(plain(name).split("\\*+", -1))
                  .map(Pattern::quote)
                  .collect(Collectors.joining(".*")));
      return where(
          label ->
              glob.matcher(plain(label)).matches()
                  || glob.matcher(plain(ChannelLabels.bare(label))).matches());
    }
    // A bare site stands for the derivations that start at it.
    List<String> derived = where(label -> spelledOut(label).startsWith(spelledOut(name) + "-"));
    String site = ScalpSites.modern(spelledOut(name)) + "-";
    return derived.isEmpty()
        ? where(label -> ScalpSites.modern(spelledOut(label)).startsWith(site))
        : derived;
  }

  private List<String> where(Predicate<String> test) {
    return labels.stream().filter(test).toList();
  }

  /** In capitals of the usual width, without spaces or stray full stops. */
  private static String plain(String name) {
    return IGNORED.matcher(narrow(name)).replaceAll("").toUpperCase(Locale.ROOT);
  }

  private static String narrow(String name) {
    return DASH.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceAll("-");
  }

  /** Also without an amplifier's decoration or leading zeros, and with HL2-3 as HL2-HL3. */
  private static String spelledOut(String name) {
    String bare =
        plain(ChannelLabels.bare(narrow(name).replaceFirst("[.\\s]+$", ""))).replace("_", "");
    return SHORT_PAIR.matcher(LEADING_ZEROS.matcher(bare).replaceAll("")).replaceFirst("$1$2-$1$3");
  }
}
