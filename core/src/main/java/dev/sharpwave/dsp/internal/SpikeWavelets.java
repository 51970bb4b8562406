package dev.sharpwave.dsp.internal;

/** Wavelets that answer to a sharp peak. */
public final class SpikeWavelets {
  private SpikeWavelets() {}

  /**
   * A Gaussian's derivative, which on the slope acts as a Mexican hat does on the signal. It is
   * odd, so tap i weighs the slope i samples before the peak less that i + 1 samples after it.
   */
  public static float[] onSlope(double widthSamples, int halfTaps) {
    float[] taps = new float[halfTaps];
    for (int i = 0; i < taps.length; i++) {
      double x = (i + 0.5) / widthSamples;
      taps[i] = (float) (x * StrictMath.exp(-x * x / 2));
    }
    return taps;
  }
}
