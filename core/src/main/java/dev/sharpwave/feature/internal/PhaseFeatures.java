package dev.sharpwave.feature.internal;

/** F10 and F11: the mean instantaneous phase and frequency of one window. */
final class PhaseFeatures {
  private final double rateHz;
  private float meanRadians;
  private float meanHz;

  PhaseFeatures(double rateHz) {
    this.rateHz = rateHz;
  }

  void analyse(float[] real, float[] imaginary) {
    double sum = 0;
    double advance = 0;
    double previous = 0;
    for (int i = 0; i < real.length; i++) {
      // Adding zero turns -0 into +0, or silence would have a phase of pi.
      double phase = StrictMath.atan2(imaginary[i] + 0.0, real[i] + 0.0);
      sum += phase;
      if (i > 0) {
        double step = phase - previous;
        advance += step - 2 * Math.PI * Math.rint(step / (2 * Math.PI));
      }
      previous = phase;
    }
    meanRadians = (float) (sum / real.length);
    meanHz = (float) (advance / (2 * Math.PI) * rateHz / (real.length - 1));
  }

  float meanRadians() {
    return meanRadians;
  }

  float meanHz() {
    return meanHz;
  }
}
