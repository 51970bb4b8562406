package dev.sharpwave.io.internal.text;

import dev.sharpwave.text.internal.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times of day and ISO dates with times, whatever the machine's time zone. */
final class TimeText {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[ T])?(\\d{1,3}):(\\d\\d):(\\d\\d(?:[.,]\\d{1,12})?)(?:Z|([+-])(\\d\\d):?(\\d\\d))?");

  private TimeText() {}

  /** Seconds from midnight, or from 1970 if there is a date; NaN for any other text. */
  static double seconds(String text) {
    Matcher parts = text.indexOf(':') < 0 ? null : TIME.matcher(text);
    if (parts == null || !parts.matches()) {
      return Double.NaN;
    }
    try {
      long days =
          parts.group(1) == null
              ? 0
              : LocalDate.of(whole(parts, 1), whole(parts, 2), whole(parts, 3)).toEpochDay();
      // An offset changes within a recording on the night that summer time begins or ends.
      int offsetMinutes =
          parts.group(7) == null
              ? 0
              : (parts.group(7).equals("-") ? -1 : 1) * (60 * whole(parts, 8) + whole(parts, 9));
      return 86_400.0 * days
          - 60 * offsetMinutes
          + 3600 * whole(parts, 4)
          + 60 * whole(parts, 5)
          + Text.number(parts.group(6));
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static int whole(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }
}
