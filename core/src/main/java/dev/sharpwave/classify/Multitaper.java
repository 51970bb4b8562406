package dev.sharpwave.classify;

import dev.sharpwave.classify.internal.features.MultitaperFeatures;
import dev.sharpwave.classify.internal.features.TaperedSpectra;
import dev.sharpwave.dsp.internal.Slepian;
import java.util.Arrays;
import java.util.List;

/**
 * A segment's multitaper spectra below 60 Hz, and the 105 features that Oliva and Rosa (2020) take
 * from them. The grids are the same at any rate and length. The spectra are indexed from 0 Hz, and
 * their densities are one-sided, in square microvolts per hertz.
 *
 * <p>Immutable, and so safe for any thread. Making one allocates, and takes time in proportion to
 * the samples. Arrays that are passed stay the caller's, and those that are returned are new.
 *
 * <p>Each spectrum is the mean under three Slepian tapers with NW = 2. The features keep their
 * scale from a length of 2 s up, and ignore an offset. A gain g adds 2 ln g to the 35 features of
 * size, and 3 ln g to {@code bispectrum_mean}. Mains hum is not removed, and at 50 Hz it lies
 * within the gamma band.
 */
public final class Multitaper {
  private final TaperedSpectra spectra;

  private Multitaper(TaperedSpectra spectra) {
    this.spectra = spectra;
  }

  /**
   * Transforms all the samples.
   *
   * @throws IllegalArgumentException if the rate is under 120 Hz, or the samples are under 0.5 s,
   *     flat or not finite
   */
  public static Multitaper of(float[] microvolts, double sampleRateHz) {
    return new Multitaper(MultitaperFeatures.PAPER.spectra(microvolts, sampleRateHz));
  }

  /**
   * Slepian sequences of unit energy, the most concentrated first.
   *
   * @param timeBandwidth the duration times the half bandwidth, often called NW
   * @throws IllegalArgumentException unless the count is from 1 to the length, and the product is
   *     above 0 and under half of the length
   */
  public static double[][] tapers(int length, double timeBandwidth, int count) {
    return Slepian.tapers(length, timeBandwidth, count);
  }

  /** The names of the {@link #features}. */
  public static List<String> featureNames() {
    return MultitaperFeatures.PAPER.featureNames();
  }

  /** 75 of the power spectrum, 25 of the spectrogram and 5 of the bispectrum; all are finite. */
  public float[] features() {
    return MultitaperFeatures.PAPER.of(spectra);
  }

  /** The density every 0.5 Hz: the mean over frames of 2 s, which resolve 1 Hz to each side. */
  public double[] powerSpectrum() {
    return spectra.power().clone();
  }

  /** The density by frame and then by hertz. A frame lasts 1 s, and one starts every 0.25 s. */
  public double[][] spectrogram() {
    return Arrays.stream(spectra.spectrogram()).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * The size of X(f1) X(f2) X*(f1 + f2), averaged over the spectrogram's frames, by f1 and then f2
   * in hertz. It holds the cells where f2 is at most f1 and their sum is under 60 Hz. As in the
   * paper the size is taken first, so it shows power that occurs together, not coupled phases.
   */
  public double[][] bispectrum() {
    return spectra.bispectrum();
  }
}
