package dev.sharpwave.kernel.internal;

import java.util.Arrays;

/**
 * The transform as plain loops across the lanes. All the short spectra of a stage lie side by side
 * in the rows, since starting a loop costs as much as running it over a hundred lanes.
 */
final class PlainStft implements Stft {
  static final float[] COS = new float[SIZE / 4];
  static final float[] TAN = new float[SIZE / 4];
  static final float[] HANN = new float[SIZE];
  private static final int HALF = SIZE / 2;

  static {
    for (int i = 0; i < SIZE; i++) {
      HANN[i] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (i + 0.5) / SIZE));
    }
    for (int k = 0; k < COS.length; k++) {
      COS[k] = (float) StrictMath.cos(2 * Math.PI * k / SIZE);
      TAN[k] = (float) StrictMath.tan(2 * Math.PI * k / SIZE);
    }
  }

  private final int lanes;
  private final float[][] rows = new float[SIZE][];

  /** The window's two halves, for each lane. */
  private final float[][] weights;

  /** The last window in one ring, so that rows which two windows share are fetched once. */
  private final float[] recent;

  private long stored = Long.MIN_VALUE;

  PlainStft(int lanes) {
    this.lanes = lanes;
    recent = new float[SIZE * lanes];
    for (int row = 0; row < SIZE; row++) {
      rows[row] = new float[lanes * HALF / Integer.highestOneBit(Math.max(1, row))];
    }
    weights = new float[2][lanes * HALF];
    for (int i = 0; i < SIZE; i++) {
      Arrays.fill(weights[i / HALF], i % HALF * lanes, (i % HALF + 1) * lanes, HANN[i]);
    }
  }

  @Override
  public void transform(float[][] ring, long newest, float[] powers) {
    for (long at = Math.max(stored + 1, newest - SIZE + 1); at <= newest; at++) {
      System.arraycopy(ring[(int) at & (ring.length - 1)], 0, recent, slot(at), lanes);
    }
    stored = newest;
    recall(newest - SIZE + 1, rows[0]);
    recall(newest - HALF + 1, rows[1]);
    weigh(rows[0], rows[1], weights[0], weights[1]);
    for (int size = 4; size <= SIZE; size *= 2) {
      join(size);
    }
    int bins = powers.length / lanes;
    // No bin lies in row 0, so its room is free.
    float[] imaginary = rows[0];
    for (int bin = 1; bin <= bins; bin++) {
      System.arraycopy(rows[bin], 0, powers, (bin - 1) * lanes, lanes);
      System.arraycopy(rows[SIZE - bin], 0, imaginary, (bin - 1) * lanes, lanes);
    }
    Kernels.PLAIN.addSquares(powers, imaginary, powers);
  }

  private void recall(long first, float[] out) {
    int beforeWrap = Math.min(out.length, recent.length - slot(first));
    System.arraycopy(recent, slot(first), out, 0, beforeWrap);
    System.arraycopy(recent, 0, out, beforeWrap, out.length - beforeWrap);
  }

  private int slot(long at) {
    return ((int) at & (SIZE - 1)) * lanes;
  }

  /** Joins the spectra in the first half of each row with those in its second half. */
  private void join(int size) {
    int half = size / 2;
    int width = lanes * SIZE / size;
    for (int row = 0; row < half; row++) {
      System.arraycopy(rows[row], width, rows[half + row], 0, width);
    }
    sumAndDifference(rows[0], rows[half]);
    for (int k = 1; k < half / 2; k++) {
      int turn = k * SIZE / size;
      butterfly(rows[k], rows[half - k], rows[half + k], rows[size - k], COS[turn], TAN[turn]);
    }
  }

  private static void weigh(float[] early, float[] late, float[] rising, float[] falling) {
    for (int i = 0; i < early.length; i++) {
      float a = rising[i] * early[i];
      float b = falling[i] * late[i];
      early[i] = a + b;
      late[i] = a - b;
    }
  }

  private static void sumAndDifference(float[] even, float[] odd) {
    for (int i = 0; i < odd.length; i++) {
      float a = even[i];
      float b = odd[i];
      even[i] = a + b;
      odd[i] = a - b;
    }
  }

  // Turning by the tangent keeps the loop small. JDK 17 leaves it scalar with sine and cosine.
  private static void butterfly(
      float[] evenRe, float[] evenIm, float[] oddRe, float[] oddIm, float cos, float tan) {
    for (int i = 0; i < oddRe.length; i++) {
      float turnedRe = cos * (oddRe[i] - tan * oddIm[i]);
      float turnedIm = cos * (oddIm[i] + tan * oddRe[i]);
      float re = evenRe[i];
      float im = evenIm[i];
      evenRe[i] = re + turnedRe;
      evenIm[i] = re - turnedRe;
      oddRe[i] = turnedIm - im;
      oddIm[i] = turnedIm + im;
    }
  }
}
