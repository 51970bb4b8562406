package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;

/** The most recent rows of a signal, by their index in time. Rows before the first are zero. */
public final class Rows {
  private final float[][] rows;
  private final int mask;

  /** Keeps at least {@code depth} rows. */
  public Rows(int depth, int lanes) {
    rows = new float[Integer.highestOneBit(2 * depth - 1)][lanes];
    mask = rows.length - 1;
  }

  /** The row of an instant, to read or to fill. */
  public float[] at(long index) {
    return rows[(int) index & mask];
  }

  /** The rows by their index, modulo the length, which is a power of two. */
  public float[][] ring() {
    return rows;
  }

  /** Sets {@code out} to the sum of {@code taps[i]} times the row at {@code first + i}. */
  public void filter(float[] taps, long first, float[] out) {
    Kernels.CHOSEN.fir(taps, rows, (int) first, out);
  }

  /** Fills {@code out} with one lane's values, from the instant {@code first} on. */
  public void gather(int lane, long first, float[] out) {
    int start = (int) first;
    for (int i = 0; i < out.length; i++) {
      out[i] = rows[(start + i) & mask][lane];
    }
  }
}
