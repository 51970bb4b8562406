package dev.sharpwave.kernel.internal;

import java.util.Optional;

/**
 * Arithmetic on rows, each of which holds one instant of a tile's lanes. A run of rows is given as
 * an array and the index of its first. Unless a method says otherwise, an output may be an input.
 */
public interface Kernels {
  /** The plain loops, which run anywhere and on rows of any width. */
  Kernels PLAIN = new PlainKernels();

  /** The kernels that this process uses. */
  Kernels CHOSEN = vector().orElse(PLAIN);

  /** The tap counts of {@link #fir} are a multiple of this, so that each pass does enough work. */
  int TAPS_PER_PASS = 4;

  /** The rows of {@link #sumWindow}'s sums. The last three are of the steps between rows. */
  int VALUES = 0;

  int SQUARES = 1;
  int ENVELOPES = 2;
  int GREATEST_ENVELOPE = 3;
  int TURNS_ALONG = 4;
  int TURNS_ACROSS = 5;
  int STEPS = 6;

  /** The vector kernels, if Java has been given their module and the processor suits them. */
  static Optional<Kernels> vector() {
    return VectorModule.kernels();
  }

  /** The fastest kernels that take rows of this width. */
  static Kernels forRows(int width) {
    return CHOSEN.takes(width) ? CHOSEN : PLAIN;
  }

  /** So many taps, rounded up to what {@link #fir} takes. */
  static int wholePasses(int taps) {
    return taps + Math.floorMod(-taps, TAPS_PER_PASS);
  }

  /** A few words for a report, such as "plain". */
  String name();

  /** How wide the rows of a tile with so many lanes must be. */
  int rowWidth(int lanes);

  /** Whether they work on rows of this width. */
  boolean takes(int width);

  /**
   * The first index in a range whose value is NaN or larger in size than a limit, or else its end.
   * The array may have any length.
   */
  int firstOutside(float[] values, int from, int to, float limit);

  /** The first lane from {@code from} on in which a row exceeds a limit, or else its width. */
  int firstAbove(float[] row, float limit, int from);

  /**
   * Writes the changes from frame to frame, and adds their sizes to {@code travel}.
   *
   * @param frames interleaved, with the first lane at {@code at} and then every {@code stride}
   * @param level the frame before, which is replaced by the last
   */
  void difference(
      float[] frames,
      int at,
      int stride,
      int lanes,
      float[] level,
      float[] travel,
      float[][] out,
      int first,
      int count);

  /** Writes {@code start} plus the sum of {@code taps[i]} times the row {@code first + i}. */
  void fir(float[] taps, float[][] rows, int first, float start, float[] out);

  /**
   * Writes the sum of {@code taps[i]} times the difference of two rows, which lie {@code i * step}
   * before {@code early} and as far after {@code late}.
   */
  void oddFir(float[] taps, float[][] rows, int early, int late, int step, float[] out);

  /** Runs one section of a band-pass along some rows, after the two that each side has already. */
  void biquad(Section section, float[][] in, int firstIn, float[][] out, int firstOut, int count);

  /**
   * Moves an estimate of hum along some rows. Each step takes the signal half a period ago, less
   * its mean over the period around it. It writes the estimate for one period after that.
   *
   * @param sum of the last period, which it keeps up
   * @param limit the most that a difference from the estimate counts for
   */
  void followHum(
      Comb comb,
      float[][] signal,
      int firstSignal,
      float[][] hum,
      int firstHum,
      int count,
      float[] sum,
      float[] limit);

  /**
   * Runs a plan's steps on the rows from {@code first} on, and leaves the bins in its work rows.
   */
  void transform(Fft fft, float[][] rows, int first);

  /** Writes {@code a + b * c}. */
  void addProduct(float[] a, float[] b, float[] c, float[] out);

  /** Writes {@code (re * re + im * im) * scale}. */
  void power(float[] re, float[] im, float[] scale, float[] out);

  /** The same, and adds {@code weight * (out - share) / (out + share)} to the pulls. */
  void powerAndPull(
      float[] re,
      float[] im,
      float[] scale,
      float[] out,
      float share,
      float[] weight,
      float[] pulls);

  /** Multiplies the scale by the fifth power of {@code 1 - step * pulls}, and clears the pulls. */
  void rescale(float[] scale, float[] step, float[] pulls);

  /** Writes the largest of some rows, none of which holds NaN. */
  void largest(float[][] rows, int first, int count, float[] out);

  /** Writes the sum of the products of two runs of rows. */
  void dot(float[][] a, int firstA, float[][] b, int firstB, int count, float[] out);

  /** Writes four rows: the highest and the lowest values, and how many rows have each. */
  void extremes(float[][] rows, float[][] out);

  /**
   * Writes the sums of some rows of an analytic signal, from {@link #VALUES} to {@link #STEPS}.
   *
   * @param lane the one lane whose sums are wanted, or -1 for all
   */
  void sumWindow(
      float[][] re, int firstRe, float[][] im, int firstIm, int count, int lane, float[][] sums);

  /** The filter {@code gain * (1 + sign * z^-lag) / (1 + a1 * z^-1 + a2 * z^-2)}. */
  record Section(float gain, float sign, int lag, float a1, float a2) {}

  /** An estimate of hum with a period of so many rows, which moves by a step of each difference. */
  record Comb(int period, float step) {
    /** By how many rows the middle of a period lies before its end. */
    public int delay() {
      return period / 2;
    }

    /** An even period has no middle, so its mean is taken half a row earlier. */
    float earlier() {
      return period % 2 == 0 ? 0.5f : 0;
    }
  }
}
