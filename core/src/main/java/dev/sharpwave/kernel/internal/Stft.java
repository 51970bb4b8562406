package dev.sharpwave.kernel.internal;

/**
 * The power spectrum of every lane's last 64 samples under a Hann window.
 *
 * <p>A library FFT takes one lane at a time. Here each butterfly works on many lanes at once. It is
 * a radix-2 transform for real data: a spectrum of n points keeps the real part of bin k in row k,
 * and minus its imaginary part in row n - k.
 */
public interface Stft {
  /** Samples in the window. */
  int SIZE = 64;

  /** The sum of the window's squares: a bin's mean power for white noise of unit variance. */
  float NOISE_GAIN = SIZE * 3 / 8f;

  /**
   * Transforms the window that ends with the row {@code newest}, which must not go back.
   *
   * @param ring the rows by their index, modulo its length, which is a power of two
   * @param powers filled with the lanes of bin 1, then those of bin 2, up to bin 31 at most
   */
  void transform(float[][] ring, long newest, float[] powers);
}
