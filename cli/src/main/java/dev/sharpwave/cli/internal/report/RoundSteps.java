package dev.sharpwave.cli.internal.report;

import java.util.Arrays;

/** Round steps for axes and scale bars. */
final class RoundSteps {
  private static final double[] CLOCK_SECONDS = {
    10, 15, 30, 60, 120, 180, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
  };

  private RoundSteps() {}

  /** The largest of 1, 2, 5, 10, 20 and so on, up or down, that is at most {@code value}. */
  static double atMost(double value) {
    double decade = Math.pow(10, Math.floor(Math.log10(value)));
    return decade * (value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1);
  }

  /** The smallest of them that is at least {@code value}. */
  static double atLeast(double value) {
    return 1 / atMost(1 / value);
  }

  /** The shortest step of at least so many seconds that is round on a clock. */
  static double onClock(double seconds) {
    if (seconds <= 5) {
      return atLeast(seconds);
    }
    return Arrays.stream(CLOCK_SECONDS)
        .filter(step -> step >= seconds)
        .findFirst()
        .orElse(86_400 * Math.ceil(seconds / 86_400));
  }
}
