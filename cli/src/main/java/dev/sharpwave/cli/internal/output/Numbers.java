package dev.sharpwave.cli.internal.output;

import dev.sharpwave.text.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a person reads them. */
public final class Numbers {
  private Numbers() {}

  /** Drops the digits of a measurement that are only noise. */
  public static double rounded(double value) {
    return Double.isFinite(value) ? toDigits(value, 6) : value;
  }

  /** A setting, with no trailing zeros. */
  public static String plain(double value) {
    return Text.plain(rounded(value));
  }

  /** A measurement, to three digits. */
  public static String measured(double value) {
    return Text.plain(toDigits(value, 3));
  }

  /** A table's cell with so many decimals, or n/a for NaN. */
  public static String cell(double value, int decimals) {
    return Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  public static String time(double nanos) {
    return Math.abs(nanos) < 1e6 ? measured(nanos / 1e3) + " us" : measured(nanos / 1e6) + " ms";
  }

  public static String channels(int count) {
    return count + (count == 1 ? " channel" : " channels");
  }

  private static double toDigits(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }
}
