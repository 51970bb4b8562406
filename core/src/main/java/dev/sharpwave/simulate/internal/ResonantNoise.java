package dev.sharpwave.simulate.internal;

/** Noise through a resonator, with a root mean square of one. */
public final class ResonantNoise {
  private final RandomDraws draws;
  private final Resonator resonator;
  private final double input;

  public ResonantNoise(RandomDraws draws, double hz, double quality, double rateHz) {
    this.draws = draws;
    resonator = new Resonator(hz, quality, rateHz);
    // The resonator passes noise over a band of pi * hz * quality / 2.
    input = Math.sqrt(rateHz / (Math.PI * hz * quality));
  }

  public double next() {
    return resonator.filter(input * draws.noise());
  }
}
