package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A causal Butterworth band-pass over many lanes, equal to SciPy's {@code butter(order, band,
 * 'band')}. It starts as if the first sample had always been there, so an offset causes no
 * transient. A lane that is fed NaN or infinity restarts within 128 samples of the last bad one.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
public final class BandPass {
  // Each section is g (1 - z^-2) / (1 + a1 z^-1 + a2 z^-2) in direct form I. The subtraction comes
  // first, so an offset cancels exactly before it can cost a float any precision.

  private static final int MAX_ORDER = 12;
  private static final int SWEEP_SAMPLES = 128;
  private static final float NEGLIGIBLE = 1e-15f;

  private final double rateHz;
  private final int lanes;
  private final float[] gain;
  private final float[] a1;
  private final float[] a2;

  // Three instants, each with the input as row 0 and the output of section s as row s + 1. Time
  // passes by an index, since storing a reference costs a collector's barrier.
  private final float[][][] instants;
  private int newest;
  private int older = 1;
  private boolean started;
  private int untilSweep = SWEEP_SAMPLES;

  /** Designs a filter of {@code order} biquads whose gain is -3 dB at both edges. */
  public BandPass(double lowHz, double highHz, int order, double rateHz, int lanes) {
    Bands.check(lowHz, highHz, rateHz);
    Bands.checkLanes(lanes);
    if (order < 1 || order > MAX_ORDER) {
      throw new IllegalArgumentException("order must be 1 to " + MAX_ORDER + ", not " + order);
    }
    this.rateHz = rateHz;
    this.lanes = lanes;
    gain = new float[order];
    a1 = new float[order];
    a2 = new float[order];
    instants = new float[3][order + 1][lanes];

    var design = new Butterworth();
    design.bandPass(order, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    double warped =
        StrictMath.tan(Math.PI * lowHz / rateHz) * StrictMath.tan(Math.PI * highHz / rateHz);
    double centre = 2 * StrictMath.atan(Math.sqrt(warped));
    double sin = StrictMath.sin(centre);
    double cos = StrictMath.cos(centre);
    for (int s = 0; s < order; s++) {
      Biquad biquad = design.getBiquad(s);
      a1[s] = (float) (biquad.getA1() / biquad.getA0());
      a2[s] = (float) (biquad.getA2() / biquad.getA0());
      if (!(Math.abs(a1[s]) < 1.0 + a2[s] && a2[s] < 1)) {
        throw new IllegalArgumentException(
            "a band of " + lowHz + "-" + highHz + " Hz is unstable at " + rateHz + " Hz: resample");
      }
      // Unit gain at the centre, section by section, keeps every row near the signal's own scale.
      double poles = StrictMath.hypot((1.0 + a2[s]) * cos + a1[s], (1.0 - a2[s]) * sin);
      gain[s] = (float) (poles / (2 * sin));
    }
  }

  /** Filters one row. {@code in} may be {@code out}. */
  public void step(float[] in, float[] out) {
    int spare = 3 - newest - older;
    float[][] now = instants[spare];
    float[][] oneAgo = instants[newest];
    float[][] twoAgo = instants[older];
    if (!started) {
      System.arraycopy(in, 0, oneAgo[0], 0, lanes);
      System.arraycopy(in, 0, twoAgo[0], 0, lanes);
      started = true;
    }
    System.arraycopy(in, 0, now[0], 0, lanes);
    int order = gain.length;
    for (int s = 0; s < order; s++) {
      Kernels.CHOSEN.biquad(
          now[s], twoAgo[s], oneAgo[s + 1], twoAgo[s + 1], now[s + 1], gain[s], a1[s], a2[s]);
    }
    System.arraycopy(now[order], 0, out, 0, lanes);
    older = newest;
    newest = spare;
    if (--untilSweep == 0) {
      sweep();
    }
  }

  /**
   * Left alone, a flat lane would circle in slow subnormal numbers, and NaN would stay for ever.
   */
  private void sweep() {
    untilSweep = SWEEP_SAMPLES;
    for (int row = 1; row <= gain.length; row++) {
      float[] y1 = instants[newest][row];
      float[] y2 = instants[older][row];
      for (int lane = 0; lane < lanes; lane++) {
        float size = Math.abs(y1[lane]) + Math.abs(y2[lane]);
        if (size < NEGLIGIBLE) {
          y1[lane] = 0;
          y2[lane] = 0;
        } else if (!Float.isFinite(size)) {
          reset(lane, instants[newest][0][lane]);
        }
      }
    }
  }

  /** Restarts one lane as if its input had always been {@code level}. */
  public void reset(int lane, float level) {
    for (float[][] rows : instants) {
      for (int row = 0; row < rows.length; row++) {
        rows[row][lane] = row == 0 ? level : 0;
      }
    }
  }

  /** Makes the filter as new. */
  public void reset() {
    for (float[][] rows : instants) {
      for (float[] row : rows) {
        Arrays.fill(row, 0);
      }
    }
    started = false;
    untilSweep = SWEEP_SAMPLES;
  }

  /** Returns how late the envelope of an oscillation at {@code hz} comes out. */
  public double groupDelaySamples(double hz) {
    double angle = 2 * Math.PI * hz / rateHz;
    double sin = StrictMath.sin(angle);
    double cos = StrictMath.cos(angle);
    double delay = 0;
    for (int s = 0; s < gain.length; s++) {
      // The slope of the phase of z A(z); the factor z cancels the numerator's delay of one sample.
      double re = (1.0 + a2[s]) * cos + a1[s];
      double im = (1.0 - a2[s]) * sin;
      delay += (1.0 - a2[s]) * (1.0 + a2[s] + a1[s] * cos) / (re * re + im * im);
    }
    return delay;
  }
}
