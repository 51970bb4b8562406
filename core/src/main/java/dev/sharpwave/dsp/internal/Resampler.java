package dev.sharpwave.dsp.internal;

import java.util.function.IntToDoubleFunction;

/**
 * Changes the rate by any ratio with a Kaiser-windowed sinc. Output {@code n} describes input time
 * {@code n * ratio} exactly, and can be taken once half a filter of later input has arrived.
 * Immutable.
 */
public final class Resampler {
  private static final double KAISER_BETA = 4.5; // About 50 dB in the stop band.

  /** Makes the phases exact for the usual rates: multiples of 250 Hz or of 256 Hz. */
  private static final int PHASES = 600;

  private final double ratio;
  private final int half;
  private final float[][] taps;

  /** A low-pass at {@code cutoffHz} that reaches {@code halfSeconds} to each side. */
  public Resampler(double inHz, double outHz, double cutoffHz, double halfSeconds, double gain) {
    ratio = inHz / outHz;
    half = 2 * (int) Math.ceil(halfSeconds * inHz / 2 - 1e-9);
    taps = new float[phaseCount(ratio)][];
    for (int p = 0; p < taps.length; p++) {
      taps[p] = design((double) p / taps.length, cutoffHz / inHz, halfSeconds * inHz, gain);
    }
  }

  /** How many rows of input it reads. */
  public int depth() {
    return 2 * half;
  }

  /** The newest input that an output reads. */
  public long lastInput(long output) {
    return position(output) / taps.length + half;
  }

  /** Writes an output, with {@code offset} added to every lane. */
  public void take(Rows in, long output, float offset, float[] out) {
    long position = position(output);
    long whole = position / taps.length;
    float[] phase = taps[(int) (position - whole * taps.length)];
    in.kernels().fir(phase, in.ring(), in.index(whole + 1 - half), offset, out);
  }

  /** Adds to {@code out} all the outputs that the rows so far allow. */
  public void advance(Rows in, Rows out) {
    for (long output = out.end(); lastInput(output) < in.end(); output++) {
      take(in, output, 0, out.next());
    }
  }

  /** The weights of the inputs that an output reads, oldest first. Nothing may change them. */
  public float[] taps(long output) {
    return taps[(int) (position(output) % taps.length)];
  }

  /** The first outputs of one signal, which is also asked for samples beyond its ends. */
  public float[] apply(IntToDoubleFunction signal, int outputs) {
    float[] in = new float[(int) lastInput(outputs) + half];
    for (int i = 0; i < in.length; i++) {
      in[i] = (float) signal.applyAsDouble(i + 1 - half);
    }
    float[] out = new float[outputs];
    for (int output = 0; output < outputs; output++) {
      float[] phase = taps(output);
      int first = (int) lastInput(output) - half;
      for (int i = 0; i < phase.length; i++) {
        out[output] += phase[i] * in[first + i];
      }
    }
    return out;
  }

  /** In phases since the first input. */
  private long position(long output) {
    return (long) (output * ratio * taps.length + 0.5);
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
