package dev.sharpwave.text.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Reads the values of command-line options, so that the command and the Flink job accept the same.
 * Each method throws an IllegalArgumentException that says what the value must be.
 */
public final class OptionValues {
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

  /** A length of time in seconds, of a millisecond or more. */
  public static Duration duration(String text) {
    return Duration.ofNanos(Math.round(number(text, 0.001, 1e9) * 1e9));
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
