package dev.sharpwave.text.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the values of command-line options, so that the command and the Flink job accept the same.
 * Each method throws an IllegalArgumentException that says what the value must be.
 */
public final class OptionValues {
  private static final Pattern WITH_UNIT = Pattern.compile("([0-9.,]+) *(ms|s|min|h)");
  private static final Pattern GRID = Pattern.compile("(.+)[=:](?:\\d+[xX])?([2-9]|[1-9]\\d{1,2})");
  private static final Map<String, Double> SECONDS_IN =
      Map.of("ms", 0.001, "min", 60.0, "h", 3600.0);

  private OptionValues() {}

  /** A number between two bounds, neither of them negative. */
  public static double number(String text, double least, double most) {
    double value = text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "'%s' is not a number from %s to %s"
              .formatted(text, Text.plain(least), Text.plain(most)));
    }
    return value;
  }

  /** A whole number between two bounds, neither of them negative. */
  public static int whole(String text, int least, int most) {
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "'%s' is not a whole number from %s to %s".formatted(text, least, most));
    }
    return value;
  }

  /**
   * A length of time, of a millisecond or more. It is in seconds, unless it ends in ms, min or h.
   */
  public static Duration duration(String text) {
    Matcher time = WITH_UNIT.matcher(text.strip());
    double unitSeconds = time.matches() ? SECONDS_IN.getOrDefault(time.group(2), 1.0) : 1;
    double count =
        number(time.matches() ? time.group(1) : text, 0.001 / unitSeconds, 1e9 / unitSeconds);
    return Duration.ofNanos(Math.round(count * unitSeconds * 1e9));
  }

  /** A grid's lead and the contacts in one of its rows, from G=8 or G=4x8. */
  public static Map.Entry<String, Integer> grid(String text) {
    Matcher parts = GRID.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is not a lead and its contacts in a row, such as G=8");
    }
    return Map.entry(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  /** The part of a file's name that gives it a BIDS description. */
  public static String description(String label) {
    if (!label.matches("[A-Za-z0-9]+")) {
      throw new IllegalArgumentException("takes only letters and digits, as BIDS does");
    }
    return "_desc-" + label;
  }

  /** The constant of an enum whose {@link #word} this is. */
  public static <E> E constant(String text, E[] constants) {
    List<String> words = Arrays.stream(constants).map(OptionValues::word).toList();
    int index = words.indexOf(word(text.strip()));
    if (index < 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is not one of " + String.join(", ", words));
    }
    return constants[index];
  }

  /** A constant's name as a user types it: AS_RECORDED is as-recorded, and HZ_50 is 50. */
  public static String word(Object constant) {
    return constant.toString().toLowerCase(Locale.ROOT).replace("hz_", "").replace('_', '-');
  }
}
