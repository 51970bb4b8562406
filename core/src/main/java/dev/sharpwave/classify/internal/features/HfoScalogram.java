package dev.sharpwave.classify.internal.features;

/** The grid of Sadek et al.'s scalogram: Morlet wavelets of six cycles, from 80 to 500 Hz. */
public final class HfoScalogram {
  public static final int ROWS = 48;

  private static final double LOW_HZ = 80;
  private static final double HIGH_HZ = 500;
  private static final double CYCLES = 6;
  private static final int BACKGROUND_REACH_ROWS = 6;

  private HfoScalogram() {}

  public static double[] frequenciesHz() {
    return WaveletMap.frequenciesHz(ROWS, LOW_HZ, HIGH_HZ);
  }

  public static float[][] magnitudes(float[] microvolts, double rateHz) {
    SegmentChecks.require(microvolts, rateHz, "a scalogram", 2.5 * HIGH_HZ, WaveletMap.SECONDS);
    return WaveletMap.of(microvolts, rateHz, frequenciesHz(), CYCLES);
  }

  public static float[][] whitened(float[][] magnitudes) {
    return WaveletMap.whitened(magnitudes, BACKGROUND_REACH_ROWS);
  }
}
