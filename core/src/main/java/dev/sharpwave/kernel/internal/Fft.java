package dev.sharpwave.kernel.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spectrum of a tapered run of rows, for every lane at once, where a library's transform takes
 * one lane at a time. For one thread at a time.
 *
 * <p>It is a radix-2 transform for real data. A spectrum of n points keeps the real part of bin k
 * in place k, and minus its imaginary part in place n - k. Rows are never moved: the plan notes
 * where each place lies.
 */
public final class Fft {
  /** A butterfly is four work rows and a turn. With a turn of 0 it has no imaginary parts. */
  static final int BUTTERFLY_INTS = 5;

  final float[] taper;
  final float[][] work;
  final int[] butterflies;
  final float[] cos;
  final float[] tan;
  private final Kernels kernels;
  private final float[][] bins;

  /**
   * A transform whose size is a power of two, from 4 on.
   *
   * @param taper for at least half as many rows as the size; the rest count as zeros
   */
  public Fft(int size, float[] taper, int width) {
    this.taper = taper;
    kernels = Kernels.forRows(width);
    work = new float[size][width];
    cos = new float[size / 4];
    tan = new float[size / 4];
    for (int k = 0; k < cos.length; k++) {
      cos[k] = (float) StrictMath.cos(2 * Math.PI * k / size);
      tan[k] = (float) StrictMath.tan(2 * Math.PI * k / size);
    }
    // By place, and then by which of the short spectra it belongs to.
    int[][] rows = new int[size][size / 2];
    Arrays.setAll(rows[0], i -> i);
    Arrays.setAll(rows[1], i -> size / 2 + i);
    IntStream.Builder steps = IntStream.builder();
    for (int points = 4; points <= size; points *= 2) {
      int half = points / 2;
      int spectra = size / points;
      for (int place = 0; place < half; place++) {
        System.arraycopy(rows[place], spectra, rows[half + place], 0, spectra);
      }
      for (int k = 0; k < half / 2; k++) {
        for (int s = 0; s < spectra; s++) {
          steps.add(rows[k][s]).add(rows[half - k][s]).add(rows[half + k][s]);
          steps.add(rows[(points - k) % size][s]).add(k * spectra);
        }
      }
    }
    butterflies = steps.build().toArray();
    bins = new float[size][];
    Arrays.setAll(bins, place -> work[rows[place][0]]);
  }

  /** The taper, with its zeros. */
  float weight(int row) {
    return row < taper.length ? taper[row] : 0;
  }

  /** Transforms the rows from {@code first} on. */
  public void transform(float[][] rows, int first) {
    kernels.transform(this, rows, first);
  }

  /** The real parts of a bin from 0 to half the size, until the next transform. */
  public float[] real(int bin) {
    return bins[bin];
  }

  /** Minus the imaginary parts of a bin that lies between those two. */
  public float[] imaginary(int bin) {
    return bins[bins.length - bin];
  }
}
