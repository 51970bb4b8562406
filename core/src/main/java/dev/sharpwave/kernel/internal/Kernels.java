package dev.sharpwave.kernel.internal;

import java.util.Optional;

/**
 * Arithmetic on whole rows, with one value for each lane. Unless a method says otherwise, an output
 * may be one of the inputs.
 */
public interface Kernels {
  /** The plain loops, which run anywhere. */
  Kernels PLAIN = new PlainKernels();

  /** The kernels that this process uses. */
  Kernels CHOSEN = vector().orElse(PLAIN);

  /** The tap counts of {@link #fir} are a multiple of this, so that each pass does enough work. */
  int TAPS_PER_PASS = 4;

  /** The vector kernels, if Java has been given their module and the processor suits them. */
  static Optional<Kernels> vector() {
    return VectorModule.kernels();
  }

  /** A few words for a report, such as "plain". */
  String name();

  /**
   * The first index in a range whose value is NaN or larger in size than a limit, or else its end.
   */
  int firstOutside(float[] values, int from, int to, float limit);

  /**
   * The first lane from {@code from} on in which a row exceeds its limit, or else the lane count.
   */
  int firstAbove(float[] a, float limitOfA, float[] b, float limitOfB, int from);

  /** The same for one row. */
  int firstAbove(float[] row, float limit, int from);

  /** Writes each change plus {@code dither}, and adds its size to {@code moved}. */
  void difference(float[] now, float[] before, float dither, float[] out, float[] moved);

  /**
   * Sets {@code out} to the sum of {@code taps[i]} times the row at {@code first + i}.
   *
   * @param ring the rows by their index, modulo its length, which is a power of two
   */
  void fir(float[] taps, float[][] ring, int first, float[] out);

  /**
   * Sets {@code out} to the sum of {@code taps[t]} times the difference of the rows that lie {@code
   * 2t + 1} before and after {@code centre}.
   */
  void oddFir(float[] taps, float[][] rows, int centre, float[] out);

  /** One biquad of a band-pass. A row's digit says how many samples old it is. */
  void biquad(
      float[] x0, float[] x2, float[] y1, float[] y2, float[] y0, float gain, float a1, float a2);

  /**
   * Takes {@code active} times the hum from a row. Moves the hum by a step of the residual, which
   * is clipped at the limit.
   */
  void subtractHum(
      float[] row, float[] hum, float[] active, float[] residual, float[] limit, float step);

  /** Moves each level by its step times {@code (power - level) / (power + level)} of itself. */
  void moveLevels(float[] levels, float[] power, float floor, float[] steps);

  /** Writes {@code factor * a / b}. */
  void divide(float factor, float[] a, float[] b, float[] out);

  /** Squares each lane. */
  void square(float[] in, float[] out);

  /** The sum of two rows' squares. */
  void addSquares(float[] a, float[] b, float[] out);

  /** The largest of three rows in each lane. */
  void max(float[] a, float[] b, float[] c, float[] out);

  /** One step of a leaky integrator: {@code state = keep * state + gain * in}. */
  void leak(float[] state, float keep, float[] in, float gain);

  /**
   * Raises the first {@code width} values to those that begin at {@code from}, where these are
   * larger. The two ranges must not overlap. {@code spare} is room for one of them.
   */
  void foldMax(float[] values, int from, int width, float[] spare);

  /** As {@link #foldMax}, but adds them. */
  void foldSum(float[] values, int from, int width, float[] spare);

  /**
   * Turns pairs of 16-bit samples, the earlier in the low half, into two interleaved frames. Each
   * becomes {@code (sample + offset + fraction) * gain}.
   *
   * @param pairs one for each channel, from {@code from} on
   */
  void scalePairs(
      int[] pairs,
      int from,
      float[] offsets,
      float[] fractions,
      float[] gains,
      float[] out,
      int to);

  /** A transform with its own work rows. */
  Stft stft(int lanes);
}
