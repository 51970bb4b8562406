package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;

/**
 * Reduces bands that lie one after another in an array to one row of lanes. Folding the upper half
 * onto the lower, again and again, takes far fewer loops than going band by band.
 */
public final class BandReducer {
  private final int lanes;
  private final float[] lower;
  private final float[] upper;

  /** Allocates room to fold up to so many bands. */
  public BandReducer(int mostBands, int lanes) {
    this.lanes = lanes;
    lower = new float[mostBands * lanes];
    upper = new float[mostBands / 2 * lanes];
  }

  /** Writes each lane's largest value in {@code count} bands, from the band {@code first} on. */
  public void max(float[] bands, int first, int count, float[] out) {
    fold(true, bands, first, count, out);
  }

  /** Writes each lane's sum over {@code count} bands, from the band {@code first} on. */
  public void sum(float[] bands, int first, int count, float[] out) {
    fold(false, bands, first, count, out);
  }

  private void fold(boolean max, float[] bands, int first, int count, float[] out) {
    System.arraycopy(bands, first * lanes, lower, 0, count * lanes);
    for (int left = count; left > 1; left -= left / 2) {
      int width = left / 2 * lanes;

      if (max) {
        Kernels.CHOSEN.foldMax(lower, left * lanes - width, width, upper);
      } else {
        Kernels.CHOSEN.foldSum(lower, left * lanes - width, width, upper);
      }
    }
    System.arraycopy(lower, 0, out, 0, lanes);
  }
}
