package dev.sharpwave.dsp.internal;

/** The argument checks that stages with a frequency band share. */
public final class Bands {
  private Bands() {}

  /** Refuses a band that is empty, or that the rate cannot carry. */
  public static void check(double lowHz, double highHz, double rateHz) {
    if (!(lowHz > 0 && lowHz < highHz && highHz < rateHz / 2 && Double.isFinite(rateHz))) {
      throw new IllegalArgumentException(
          "a band needs 0 < low < high < rate / 2, but is %s-%s Hz at a rate of %s Hz"
              .formatted(lowHz, highHz, rateHz));
    }
  }
}
