package dev.sharpwave.dsp.internal;

/** Arithmetic on whole rows. An output may be one of the inputs. */
public final class Lanewise {
  private Lanewise() {}

  /** Squares each lane. */
  public static void square(float[] in, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = in[i] * in[i];
    }
  }

  /** The sum of two rows' squares. */
  public static void addSquares(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * a[i] + b[i] * b[i];
    }
  }

  /** The largest of three rows in each lane. */
  public static void max(float[] a, float[] b, float[] c, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(a[i], Math.max(b[i], c[i]));
    }
  }

  /** One step of a leaky integrator: {@code state = keep * state + gain * in}. */
  public static void leak(float[] state, float keep, float[] in, float gain) {
    for (int i = 0; i < state.length; i++) {
      state[i] = keep * state[i] + gain * in[i];
    }
  }
}
