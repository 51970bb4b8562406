package dev.sharpwave.dsp.internal;

/** Wavelets that answer to a sharp peak. */
public final class SpikeWavelets {
  private SpikeWavelets() {}

  /** A Gaussian's derivative, which on the slope acts as a Mexican hat does on the signal. */
  public static float[] onSlope(double widthSamples, int halfTaps) {
    float[] taps = new float[2 * halfTaps];
    for (int i = 0; i < taps.length; i++) {
      double x = (i - halfTaps + 0.5) / widthSamples;
      taps[i] = (float) (-x * StrictMath.exp(-x * x / 2));
    }
    return taps;
  }
}
