package dev.sharpwave.cli.internal.report;

import dev.sharpwave.text.internal.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers, times and labels as the page writes them. */
final class ReportText {
  static final String NOT_SEARCHED = "not searched";

  private ReportText() {}

  /** With at most so many decimals. */
  static String plain(double value, int decimals) {
    return Text.plain(Double.parseDouble(fixed(value, decimals)));
  }

  static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** One event in a day must not read as none. */
  static String rate(double perMinute) {
    if (perMinute == 0) {
      return "0";
    }
    return perMinute < 0.01 ? "<0.01" : fixed(perMinute, perMinute < 1 ? 2 : 1);
  }

  /** A label such as fast_ripple as a heading: Fast ripples. */
  static String plural(String label) {
    return Character.toUpperCase(label.charAt(0)) + label.substring(1).replace('_', ' ') + "s";
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  static String length(double seconds) {
    if (seconds > 0 && seconds < 1) {
      return plain(1000 * seconds, 0) + " ms";
    } else if (seconds < 600) {
      return plain(seconds, 1) + " s";
    }
    return seconds < 7200 ? plain(seconds / 60, 1) + " min" : plain(seconds / 3600, 1) + " h";
  }

  /** Never in hours, so that a reader can work out a rate from it. */
  static String usable(double seconds) {
    return seconds < 600 ? length(seconds) : plain(seconds / 60, 1) + " min";
  }

  /** Time from the start, as h:mm:ss. */
  static String clock(double seconds) {
    long whole = (long) Math.abs(seconds);
    String layout = seconds < 0 ? "-%d:%02d:%02d" : "%d:%02d:%02d";
    return String.format(Locale.ROOT, layout, whole / 3600, whole / 60 % 60, whole % 60);
  }

  /** Leaves out the middle, since labels tend to differ at their ends. */
  static String shortened(String text, int mostChars) {
    int count = text.codePointCount(0, text.length());
    return count <= mostChars
        ? text
        : text.substring(0, text.offsetByCodePoints(0, mostChars / 3))
            + "…"
            + text.substring(text.offsetByCodePoints(0, count - (mostChars - 1 - mostChars / 3)));
  }

  /** Rounded down, so that 100% never hides a loss. */
  static String percent(double share) {
    return plain(Math.floor(1000 * share + 1e-6) / 10, 1) + "%";
  }

  static String cut(String text, int mostChars) {
    return text.codePointCount(0, text.length()) <= mostChars
        ? text
        : text.substring(0, text.offsetByCodePoints(0, mostChars - 1)) + "…";
  }
}
