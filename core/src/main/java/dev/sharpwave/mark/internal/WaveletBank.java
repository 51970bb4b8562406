package dev.sharpwave.mark.internal;

import dev.sharpwave.dsp.internal.Stretches;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Morlet power in one window of one channel. A wavelet's power, averaged over time, is the
 * power spectrum weighted by its response, so one transform serves them all. For one thread.
 *
 * <p>The window is 4 s, detrended and under a Hann taper. Bins outside 1 to 60 Hz, or within 1 Hz
 * of 50 or 60 Hz, are dropped. Grubov et al. filter and convolve the signal itself, in steps of 0.1
 * Hz. Weighting a spectrum, in steps of 0.5 Hz, takes far less time and memory.
 */
public final class WaveletBank {
  public static final int FREQUENCIES = 57;
  static final int WINDOW_SECONDS = 4;

  private static final double LOWEST_HZ = 2;
  private static final double STEP_HZ = 0.5;
  private static final double CYCLES = 2 * Math.PI;
  private static final double TAPER_VARIANCE_HZ2 = 1.0 / (3 * WINDOW_SECONDS * WINDOW_SECONDS);
  private static final double REACH_SIGMAS = 3.5;
  private static final double HIGH_PASS_HZ = 1;
  private static final double LOW_PASS_HZ = 60;
  private static final double NOTCH_HALF_WIDTH_HZ = 1;

  /** JTransforms starts threads for longer transforms, which core must not. */
  private static final int LONGEST_FAST_SIZE = 4096;

  private final @Nullable DoubleFFT_1D fft;
  private final double[] taper;
  private final double[] work;
  private final float[] binPower;
  private final int[] firstBin = new int[FREQUENCIES];
  private final float[][] weights = new float[FREQUENCIES][];

  WaveletBank(double sampleRateHz) {
    taper = new double[(int) Math.round(WINDOW_SECONDS * sampleRateHz)];
    double energy = 0;
    for (int i = 0; i < taper.length; i++) {
      taper[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * (i + 0.5) / taper.length);
      energy += taper[i] * taper[i];
    }
    int size = Integer.highestOneBit(2 * taper.length - 1);
    fft = size <= LONGEST_FAST_SIZE ? new DoubleFFT_1D(size) : null;
    work = new double[size];
    double binHz = sampleRateHz / size;
    binPower = new float[Math.min(size / 2, (int) (LOW_PASS_HZ / binHz) + 1)];
    for (int f = 0; f < FREQUENCIES; f++) {
      double centreHz = frequencyHz(f);
      double waveletSigmaHz = centreHz / CYCLES;
      // The taper widens every response, so each starts narrower by as much, with the same area.
      double sigmaHz = Math.sqrt(waveletSigmaHz * waveletSigmaHz - 2 * TAPER_VARIANCE_HZ2);
      // With the 4, a sine at the centre gives the square of its amplitude.
      double gain = 4 * waveletSigmaHz / (sigmaHz * size * energy);
      firstBin[f] = (int) Math.ceil((centreHz - REACH_SIGMAS * sigmaHz) / binHz);
      int end = Math.min(binPower.length, (int) ((centreHz + REACH_SIGMAS * sigmaHz) / binHz) + 1);
      weights[f] = new float[end - firstBin[f]];
      for (int bin = firstBin[f]; bin < end; bin++) {
        double sigmas = (bin * binHz - centreHz) / sigmaHz;
        weights[f][bin - firstBin[f]] =
            passes(bin * binHz) ? (float) (gain * Math.exp(-sigmas * sigmas)) : 0;
      }
    }
  }

  static double frequencyHz(int index) {
    return LOWEST_HZ + index * STEP_HZ;
  }

  /** The band-pass, and a notch for either mains frequency. */
  private static boolean passes(double hz) {
    return hz >= HIGH_PASS_HZ
        && Math.abs(hz - 50) > NOTCH_HALF_WIDTH_HZ
        && hz < LOW_PASS_HZ - NOTCH_HALF_WIDTH_HZ;
  }

  int windowFrames() {
    return taper.length;
  }

  /** Adds each wavelet's RMS amplitude in a ring of one window's samples to {@code sumsUv}. */
  void addAmplitudes(float[] ring, int oldest, double[] sumsUv) {
    int n = taper.length;
    double middle = (n - 1) / 2.0;
    double sum = 0;
    double moment = 0;
    for (int i = 0, at = oldest; i < n; i++, at = at + 1 == n ? 0 : at + 1) {
      work[i] = ring[at];
      sum += work[i];
      moment += work[i] * (i - middle);
    }
    // An offset or a drift can be large enough to leak through the taper.
    double mean = sum / n;
    double slope = 12 * moment / (n * ((double) n * n - 1));
    for (int i = 0; i < n; i++) {
      work[i] = (work[i] - mean - slope * (i - middle)) * taper[i];
    }
    Arrays.fill(work, n, work.length, 0);
    transform();
    for (int f = 0; f < FREQUENCIES; f++) {
      sumsUv[f] +=
          Math.sqrt(Stretches.dot(weights[f], 0, binPower, firstBin[f], weights[f].length));
    }
  }

  private void transform() {
    if (fft != null) {
      fft.realForward(work);
      for (int bin = 1; bin < binPower.length; bin++) {
        binPower[bin] =
            (float) (work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1]);
      }
    } else {
      double[][] parts = {work, new double[work.length]};
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int bin = 1; bin < binPower.length; bin++) {
        binPower[bin] = (float) (parts[0][bin] * parts[0][bin] + parts[1][bin] * parts[1][bin]);
      }
    }
  }
}
