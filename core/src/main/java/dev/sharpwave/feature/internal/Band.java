package dev.sharpwave.feature.internal;

/** The frequency bands in which events are sought. */
public enum Band {
  SPIKE("spike", 30, 70),
  RIPPLE("ripple", 80, 250),
  FAST_RIPPLE("fast_ripple", 250, 500);

  /** Amplifiers' anti-alias filters leave about this share of the rate usable. */
  private static final double USABLE_SHARE = 0.4;

  private final String label;
  private final double lowHz;
  private final double highHz;

  Band(String label, double lowHz, double highHz) {
    this.label = label;
    this.lowHz = lowHz;
    this.highHz = highHz;
  }

  /** The band's name in a subtype. */
  public String label() {
    return label;
  }

  public double lowHz() {
    return lowHz;
  }

  public double highHz() {
    return highHz;
  }

  /** The higher of the HFO bands, if a rate carries it. */
  public static Band highestAt(double rateHz) {
    return FAST_RIPPLE.fits(rateHz) ? FAST_RIPPLE : RIPPLE;
  }

  /** The lowest sample rate that carries the whole band. */
  public double minRateHz() {
    return highHz / USABLE_SHARE;
  }

  /** Whether a signal at this rate carries the whole band. */
  public boolean fits(double rateHz) {
    return rateHz >= minRateHz();
  }
}
