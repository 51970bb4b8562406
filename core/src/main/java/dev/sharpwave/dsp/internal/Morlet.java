package dev.sharpwave.dsp.internal;

import java.util.Arrays;

/**
 * The time-frequency map of one stretch of signal, by complex Morlet wavelets. A long sine of
 * amplitude A reads A in its own row. Samples beyond either end count as zero.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
public final class Morlet {
  private static final double USUAL_REACH_SIGMAS = 3;

  // Each wavelet from its centre outwards; the other half mirrors it.
  private final float[][] cosines;
  private final float[][] sines;

  private final int samples;
  private final int strideSamples;
  private final int margin;
  private final float[] padded;

  /**
   * Prepares a map with a row for each frequency and a column for every {@code strideSamples} of
   * the {@code samples}, from the first.
   *
   * @param cycles the width: a wavelet's Gaussian has a sigma of cycles / (2 pi f) seconds
   */
  public Morlet(
      double[] frequenciesHz, double cycles, double rateHz, int samples, int strideSamples) {
    this(frequenciesHz, cycles, USUAL_REACH_SIGMAS, rateHz, samples, strideSamples);
  }

  /** The same, with wavelets that are cut off after so many sigmas. */
  public Morlet(
      double[] frequenciesHz,
      double cycles,
      double reachSigmas,
      double rateHz,
      int samples,
      int strideSamples) {
    if (frequenciesHz.length < 1 || samples < 1 || strideSamples < 1 || !(cycles >= 1)) {
      throw new IllegalArgumentException(
          "frequencies, cycles, samples and stride must each be at least 1, but are %s, %s, %s, %s"
              .formatted(frequenciesHz.length, cycles, samples, strideSamples));
    }
    this.samples = samples;
    this.strideSamples = strideSamples;
    cosines = new float[frequenciesHz.length][];
    sines = new float[frequenciesHz.length][];
    for (int row = 0; row < frequenciesHz.length; row++) {
      double hz = frequenciesHz[row];
      if (!(hz > 0 && hz < rateHz / 2)) {
        throw new IllegalArgumentException(
            "a wavelet at " + hz + " Hz is not between 0 and half the rate of " + rateHz + " Hz");
      }
      design(row, 2 * Math.PI * hz / rateHz, cycles, reachSigmas);
    }
    margin = Arrays.stream(cosines).mapToInt(half -> half.length).max().orElseThrow();
    padded = new float[samples + 2 * margin];
  }

  private void design(int row, double radiansPerSample, double cycles, double reachSigmas) {
    double sigma = cycles / radiansPerSample;
    var gaussian = new double[(int) Math.ceil(reachSigmas * sigma) + 1];
    Arrays.setAll(gaussian, k -> StrictMath.exp(-0.5 * (k / sigma) * (k / sigma)));
    double scale = 2 / (2 * Arrays.stream(gaussian).sum() - gaussian[0]);
    cosines[row] = new float[gaussian.length];
    sines[row] = new float[gaussian.length];
    for (int k = 0; k < gaussian.length; k++) {
      cosines[row][k] = (float) (scale * gaussian[k] * StrictMath.cos(radiansPerSample * k));
      sines[row][k] = (float) (scale * gaussian[k] * StrictMath.sin(radiansPerSample * k));
    }
  }

  /** Returns the number of frequencies. */
  public int rows() {
    return cosines.length;
  }

  /** Returns the number of instants. */
  public int columns() {
    return (samples - 1) / strideSamples + 1;
  }

  /** Writes the magnitudes into {@code map[row][column]}. */
  public void transform(float[] signal, float[][] map) {
    System.arraycopy(signal, 0, padded, margin, samples);
    int columns = columns();
    for (int row = 0; row < cosines.length; row++) {
      for (int column = 0; column < columns; column++) {
        map[row][column] =
            magnitude(padded, margin + column * strideSamples, cosines[row], sines[row]);
      }
    }
  }

  private static float magnitude(float[] x, int centre, float[] cosine, float[] sine) {
    float re = cosine[0] * x[centre];
    float im = 0;
    for (int k = 1; k < cosine.length; k++) {
      re += cosine[k] * (x[centre - k] + x[centre + k]);
      im += sine[k] * (x[centre - k] - x[centre + k]);
    }
    return (float) Math.sqrt((double) re * re + (double) im * im);
  }
}
