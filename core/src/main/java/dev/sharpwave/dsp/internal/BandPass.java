package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A causal Butterworth band-pass over many lanes, equal to SciPy's {@code butter(order, band,
 * 'band')}. A lane that is fed NaN or infinity restarts within 128 samples of the last bad one.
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
  private final Kernels.Section[] sections;

  /** The input, and then the output of each section. */
  private final Rows[] rows;

  /** A filter of {@code order} biquads, with -3 dB at both edges, that {@link #step} feeds. */
  public BandPass(double lowHz, double highHz, int order, double rateHz, int lanes) {
    this(lowHz, highHz, order, rateHz, new Rows(1, lanes), false);
  }

  /**
   * A filter that reads rows which another stage writes.
   *
   * @param integrates whether those are a signal's slope, and the signal itself is to be filtered
   */
  public BandPass(
      double lowHz, double highHz, int order, double rateHz, Rows in, boolean integrates) {
    Bands.check(lowHz, highHz, rateHz);
    if (order < 1 || order > MAX_ORDER) {
      throw new IllegalArgumentException("order must be 1 to " + MAX_ORDER + ", not " + order);
    }
    this.rateHz = rateHz;
    sections = new Kernels.Section[order];
    rows = new Rows[order + 1];
    Arrays.setAll(rows, s -> (s == 0 ? in : new Rows(in.longestRun(), in.width())).keep(2));
    var design = new Butterworth();
    design.bandPass(order, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    double warped =
        StrictMath.tan(Math.PI * lowHz / rateHz) * StrictMath.tan(Math.PI * highHz / rateHz);
    double centre = 2 * StrictMath.atan(Math.sqrt(warped));
    double sin = StrictMath.sin(centre);
    double cos = StrictMath.cos(centre);
    for (int s = 0; s < order; s++) {
      Biquad biquad = design.getBiquad(s);
      float a1 = (float) (biquad.getA1() / biquad.getA0());
      float a2 = (float) (biquad.getA2() / biquad.getA0());
      if (!(Math.abs(a1) < 1.0 + a2 && a2 < 1)) {
        throw new IllegalArgumentException(
            "a band of " + lowHz + "-" + highHz + " Hz is unstable at " + rateHz + " Hz: resample");
      }
      // Unit gain at the centre, section by section, keeps every row near the signal's own scale.
      float gain = (float) (StrictMath.hypot((1.0 + a2) * cos + a1, (1.0 - a2) * sin) / (2 * sin));
      // A slope has had one factor of 1 - z^-2 already, and 1 + z^-1 is left.
      sections[s] =
          s == 0 && integrates
              ? new Kernels.Section(gain, 1, 1, a1, a2)
              : new Kernels.Section(gain, -1, 2, a1, a2);
    }
  }

  /** One trace filtered forward and then backward, which cancels the delay at every frequency. */
  public static float[] bothWays(
      float[] trace, double lowHz, double highHz, int order, double rateHz) {
    float[] out = trace.clone();
    float[] row = new float[1];
    for (int pass = 0; pass < 2; pass++) {
      var filter = new BandPass(lowHz, highHz, order, rateHz, 1);
      for (int n = 0; n < out.length; n++) {
        int at = pass == 0 ? n : out.length - 1 - n;
        row[0] = out[at];
        filter.step(row, row);
        out[at] = row[0];
      }
    }
    return out;
  }

  public Rows output() {
    return rows[sections.length];
  }

  /**
   * Filters one row, as if the first had always been there, so that an offset causes no transient.
   * {@code in} may be {@code out}.
   */
  public void step(float[] in, float[] out) {
    long now = rows[0].end();
    rows[0].extendTo(now + 1);
    for (long at = now == 0 ? -2 : now; at <= now; at++) {
      System.arraycopy(in, 0, rows[0].at(at), 0, in.length);
    }
    advance();
    System.arraycopy(output().at(now), 0, out, 0, out.length);
  }

  /** Filters the rows that have come. */
  public void advance() {
    for (long from = output().end(), to; from < rows[0].end(); from = to) {
      // Two rows in a row are swept, each before anything has read it.
      to = Math.min(rows[0].end(), from % SWEEP_SAMPLES < 2 ? from + 1 : nextSweep(from) + 1);
      for (int s = 0; s < sections.length; s++) {
        Rows in = rows[s];
        Rows out = rows[s + 1];
        out.extendTo(to);
        in.kernels()
            .biquad(
                sections[s],
                in.ring(),
                in.index(from),
                out.ring(),
                out.index(from),
                (int) (to - from));
        if ((to - 1) % SWEEP_SAMPLES < 2) {
          sweep(out.at(to - 1));
        }
      }
    }
  }

  private static long nextSweep(long from) {
    return from - from % SWEEP_SAMPLES + SWEEP_SAMPLES;
  }

  /**
   * Left alone, a flat lane would circle in slow subnormal numbers, and NaN would stay for ever.
   */
  private static void sweep(float[] row) {
    for (int lane = 0; lane < row.length; lane++) {
      float size = Math.abs(row[lane]);
      if (!(size >= NEGLIGIBLE && size <= Float.MAX_VALUE)) {
        row[lane] = 0;
      }
    }
  }

  /** Returns how late the envelope of an oscillation at {@code hz} comes out. */
  public double groupDelaySamples(double hz) {
    double angle = 2 * Math.PI * hz / rateHz;
    double sin = StrictMath.sin(angle);
    double cos = StrictMath.cos(angle);
    double delay = 0;
    for (Kernels.Section section : sections) {
      float a1 = section.a1();
      float a2 = section.a2();
      // The slope of the phase of z A(z); the factor z cancels the numerator's delay of one sample.
      double re = (1.0 + a2) * cos + a1;
      double im = (1.0 - a2) * sin;
      delay += (1.0 - a2) * (1.0 + a2 + a1 * cos) / (re * re + im * im);
    }
    return delay;
  }
}
