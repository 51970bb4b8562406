package dev.sharpwave.dsp.internal;

/** One output row of a finite impulse response filter. */
public final class Fir {
  /** Tap counts are a multiple of this, so that each pass over the lanes does enough work. */
  public static final int TAPS_PER_PASS = 4;

  private Fir() {}

  /** Sets {@code out} to the sum of {@code taps[i]} times the row at {@code first + i}. */
  public static void apply(float[] taps, Rows in, long first, float[] out) {
    set(out, in.at(first), in.at(first + 1), in.at(first + 2), in.at(first + 3), taps);
    for (int i = TAPS_PER_PASS; i < taps.length; i += TAPS_PER_PASS) {
      long at = first + i;
      add(out, in.at(at), in.at(at + 1), in.at(at + 2), in.at(at + 3), taps, i);
    }
  }

  private static void set(float[] out, float[] a, float[] b, float[] c, float[] d, float[] taps) {
    float ka = taps[0];
    float kb = taps[1];
    float kc = taps[2];
    float kd = taps[3];
    for (int i = 0; i < out.length; i++) {
      out[i] = (ka * a[i] + kb * b[i]) + (kc * c[i] + kd * d[i]);
    }
  }

  private static void add(
      float[] out, float[] a, float[] b, float[] c, float[] d, float[] taps, int first) {
    float ka = taps[first];
    float kb = taps[first + 1];
    float kc = taps[first + 2];
    float kd = taps[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] += (ka * a[i] + kb * b[i]) + (kc * c[i] + kd * d[i]);
    }
  }
}
