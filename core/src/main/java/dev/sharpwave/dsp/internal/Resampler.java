package dev.sharpwave.dsp.internal;

/**
 * Changes the rate by any ratio with a Kaiser-windowed sinc. Output {@code n} describes input time
 * {@code n * ratio} exactly, and can be taken once half a filter of later input has arrived.
 */
public final class Resampler {
  private static final double KAISER_BETA = 4.5; // About 50 dB in the stop band.

  /** Makes the phases exact for the usual rates: multiples of 250 Hz or of 256 Hz. */
  private static final int PHASES = 600;

  private final double ratio;
  private final int half;
  private final float[][] taps;
  private long produced;
  private long firstInput;
  private long lastPosition;
  private int phase;

  /** A low-pass at {@code cutoffHz} that reaches {@code halfSeconds} to each side. */
  public Resampler(double inHz, double outHz, double cutoffHz, double halfSeconds, double gain) {
    ratio = inHz / outHz;
    half = 2 * (int) Math.ceil(halfSeconds * inHz / 2 - 1e-9);
    taps = new float[phaseCount(ratio)][];
    for (int p = 0; p < taps.length; p++) {
      taps[p] = design((double) p / taps.length, cutoffHz / inHz, halfSeconds * inHz, gain);
    }
    firstInput = 1L - half;
  }

  /** How many rows of input it reads. */
  public int depth() {
    return 2 * half;
  }

  /** How many outputs have been taken, which is the index of the next. */
  public long produced() {
    return produced;
  }

  /** Whether the next output can be taken once the input at {@code newestInput} is stored. */
  public boolean ready(long newestInput) {
    return firstInput + 2L * half - 1 <= newestInput;
  }

  /** Writes the next output. */
  public void take(Rows in, float[] out) {
    in.filter(taps[phase], firstInput, out);
    produced++;
    locate();
  }

  private void locate() {
    long position = (long) (produced * ratio * taps.length + 0.5);
    // Stepping is cheaper than dividing.
    phase += (int) (position - lastPosition);
    lastPosition = position;
    for (; phase >= taps.length; phase -= taps.length) {
      firstInput++;
    }
  }

  private static int phaseCount(double ratio) {
    int most = (int) Math.ceil(PHASES / Math.max(1, ratio / 4));
    for (int count = 1; count < most; count++) {
      if (Math.abs(ratio * count - Math.rint(ratio * count)) < 1e-9) {
        return count;
      }
    }
    return most;
  }

  private float[] design(double fraction, double cutoffCycles, double reach, double gain) {
    double[] weights = new double[2 * half];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double offset = i - half + 1 - fraction;
      double angle = 2 * Math.PI * cutoffCycles * offset;
      double edge = 1 - (offset / reach) * (offset / reach);
      double window = edge <= 0 ? 0 : besselI0(KAISER_BETA * Math.sqrt(edge));
      weights[i] = window * (angle == 0 ? 1 : StrictMath.sin(angle) / angle);
      sum += weights[i];
    }
    // Equal sums in every phase keep large slow waves from leaking into the high bands.
    float[] result = new float[weights.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = (float) (gain * weights[i] / sum);
    }
    return result;
  }

  private static double besselI0(double x) {
    double term = 1;
    double sum = 1;
    for (int k = 1; k < 20; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
