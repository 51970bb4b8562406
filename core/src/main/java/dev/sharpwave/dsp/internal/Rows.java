package dev.sharpwave.dsp.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * The most recent rows of a signal, by their index in time. Rows before the first are zero.
 *
 * <p>Its writer adds a run of rows at a time, and its readers say beforehand how far they look back
 * from such a run. It keeps no more than that.
 */
public final class Rows {
  private final Kernels kernels;
  private final int width;
  private final int longestRun;

  /** Listed twice, so that a run never wraps. */
  private float[][] ring = {};

  private int depth;

  /** The instant that the ring's first entry stands for. */
  private long origin;

  private long end;

  /** Rows that are added in runs of so many at most. */
  public Rows(int longestRun, int width) {
    if (width < 1) {
      throw new IllegalArgumentException("lanes must be at least 1, not " + width);
    }
    kernels = Kernels.forRows(width);
    this.width = width;
    this.longestRun = longestRun;
    keep(0);
  }

  /** Before any row is added, asks for so many rows before the newest run. Returns this. */
  public Rows keep(int pastRows) {
    if (longestRun + pastRows > depth) {
      ring = Arrays.copyOf(ring, 2 * (longestRun + pastRows));
      for (; depth < longestRun + pastRows; depth++) {
        ring[depth] = new float[width];
      }
      System.arraycopy(ring, 0, ring, depth, depth);
      origin = -depth;
    }
    return this;
  }

  /** The kernels that suit these rows. */
  public Kernels kernels() {
    return kernels;
  }

  public int width() {
    return width;
  }

  public int longestRun() {
    return longestRun;
  }

  /** The instant after the newest row. */
  public long end() {
    return end;
  }

  /** Adds rows up to an instant, which the caller must then fill. */
  public void extendTo(long newEnd) {
    end = newEnd;
    while (end - origin >= 2L * depth) {
      origin += depth;
    }
  }

  /** Adds one row, which the caller must then fill. */
  public float[] next() {
    extendTo(end + 1);
    return at(end - 1);
  }

  /** The row of a recent instant. */
  public float[] at(long instant) {
    return ring[index(instant)];
  }

  /** All the rows, in which recent instants follow each other from their {@link #index}. */
  public float[][] ring() {
    return ring;
  }

  public int index(long instant) {
    return (int) (instant - origin);
  }

  /** A new row of the same width, with one value in every lane. */
  public float[] rowOf(float value) {
    float[] row = new float[width];
    Arrays.fill(row, value);
    return row;
  }

  /** Sets {@code out} to the sum of {@code taps[i]} times the row at {@code first + i}. */
  public void filter(float[] taps, long first, float[] out) {
    kernels.fir(taps, ring, index(first), 0, out);
  }

  /** Fills {@code out} with one lane's values, from the instant {@code first} on. */
  public void gather(int lane, long first, float[] out) {
    gather(lane, first, out, out.length);
  }

  /** The same for the start of {@code out}. */
  public void gather(int lane, long first, float[] out, int count) {
    float[][] rows = ring;
    int start = index(first);
    for (int i = 0; i < count; i++) {
      out[i] = rows[start + i][lane];
    }
  }
}
