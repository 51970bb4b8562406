package dev.sharpwave.feature.internal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** F6 to F8: the level and the peaks of one window's amplitude spectrum, within the band. */
final class SpectrumFeatures {
  // JTransforms allocates unless the size is a power of two, and starts threads above this one. A
  // longer transform is put together from transforms of interleaved parts.
  private static final int MAX_FFT_SIZE = 4096;

  /** Above an untapered window's side lobes, which reach 0.22. */
  private static final double PEAK_SHARE = 0.5;

  private final DoubleFFT_1D fft;
  private final double[] buffer;
  private final int parts;

  // These arrays cover the band's bins and one more on either side, starting at firstBin.
  private final int firstBin;
  private final double[] turnCosine;
  private final double[] turnSine;
  private final double[] re;
  private final double[] im;
  private final double[] amplitudes;

  private float mean;
  private int peakCount;
  private float peakMean;

  SpectrumFeatures(double lowHz, double highHz, double rateHz, int windowSamples) {
    int size = Integer.highestOneBit(2 * windowSamples - 1);
    firstBin = (int) Math.ceil(lowHz * size / rateHz) - 1;
    int bins = (int) Math.floor(highHz * size / rateHz) + 2 - firstBin;
    if (bins < 3) {
      throw new IllegalArgumentException(
          "the band %s-%s Hz falls between the spectrum's bins, which are %s Hz apart"
              .formatted(lowHz, highHz, rateHz / size));
    }
    buffer = new double[Math.min(size, MAX_FFT_SIZE)];
    fft = new DoubleFFT_1D(buffer.length);
    parts = size / buffer.length;
    re = new double[bins];
    im = new double[bins];
    amplitudes = new double[bins];
    turnCosine = new double[bins];
    turnSine = new double[bins];
    Arrays.setAll(turnCosine, b -> StrictMath.cos(-2 * Math.PI * (firstBin + b) / size));
    Arrays.setAll(turnSine, b -> StrictMath.sin(-2 * Math.PI * (firstBin + b) / size));
  }

  void analyse(float[] window) {
    transform(window);
    int last = amplitudes.length - 2;
    double sum = 0;
    double highest = 0;
    for (int b = 1; b <= last; b++) {
      sum += amplitudes[b];
      highest = Math.max(highest, amplitudes[b]);
    }
    mean = (float) (sum / last);
    peakCount = 0;
    double peakSum = 0;
    for (int b = 1; b <= last; b++) {
      double here = amplitudes[b];
      if (here >= PEAK_SHARE * highest && here > amplitudes[b - 1] && here > amplitudes[b + 1]) {
        peakCount++;
        peakSum += here;
      }
    }
    peakMean = peakCount == 0 ? 0 : (float) (peakSum / peakCount);
  }

  private void transform(float[] window) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (int part = parts - 1; part >= 0; part--) {
      int count = 0;
      for (int i = part; i < window.length; i += parts) {
        buffer[count++] = window[i];
      }
      Arrays.fill(buffer, count, buffer.length, 0);
      fft.realForward(buffer);
      for (int b = 0; b < re.length; b++) {
        delayAndAdd(b);
      }
    }
    for (int b = 0; b < re.length; b++) {
      amplitudes[b] = Math.sqrt(re[b] * re[b] + im[b] * im[b]) * 2 / window.length;
    }
  }

  /** Horner's rule: the later parts are turned by one sample, and this part's bin is added. */
  private void delayAndAdd(int b) {
    double turnedRe = re[b] * turnCosine[b] - im[b] * turnSine[b];
    double turnedIm = re[b] * turnSine[b] + im[b] * turnCosine[b];
    int size = buffer.length;
    int bin = (firstBin + b) & (size - 1);
    if (bin == 0 || bin == size / 2) {
      // Both are real, and JTransforms packs them into the first two places.
      re[b] = turnedRe + buffer[bin == 0 ? 0 : 1];
      im[b] = turnedIm;
    } else if (bin < size / 2) {
      re[b] = turnedRe + buffer[2 * bin];
      im[b] = turnedIm + buffer[2 * bin + 1];
    } else {
      re[b] = turnedRe + buffer[2 * (size - bin)];
      im[b] = turnedIm - buffer[2 * (size - bin) + 1];
    }
  }

  float mean() {
    return mean;
  }

  int peakCount() {
    return peakCount;
  }

  float peakMean() {
    return peakMean;
  }
}
