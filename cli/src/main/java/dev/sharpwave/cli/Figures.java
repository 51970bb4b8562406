package dev.sharpwave.cli;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a person reads them. */
final class Figures {
  private static final MathContext MEASURED = new MathContext(3);

  private Figures() {}

  /** A setting, with no trailing zeros. */
  static String plain(double value) {
    return BigDecimal.valueOf(Json.rounded(value)).stripTrailingZeros().toPlainString();
  }

  /** A measurement, to three digits. */
  static String measured(double value) {
    return BigDecimal.valueOf(value).round(MEASURED).stripTrailingZeros().toPlainString();
  }

  static String time(double nanos) {
    return Math.abs(nanos) < 1e6 ? measured(nanos / 1e3) + " us" : measured(nanos / 1e6) + " ms";
  }

  static String channels(int count) {
    return count + (count == 1 ? " channel" : " channels");
  }
}
