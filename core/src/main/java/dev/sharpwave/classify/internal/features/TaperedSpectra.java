package dev.sharpwave.classify.internal.features;

import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Slepian;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A segment's multitaper spectra, on grids that depend on neither its rate nor its length. Each is
 * indexed from 0 Hz, and stops short of the top frequency. Nothing may change the arrays.
 *
 * <p>Oliva and Rosa (2020) taper the whole segment. Frames of a fixed length, averaged, keep the
 * resolution and so the features the same for any length.
 *
 * <p>The bispectrum stops at the top frequency, where the paper's covers the whole non-redundant
 * area, so that it does not depend on the rate.
 */
public final class TaperedSpectra {
  /** Between the bins of {@link #power}; the others' are 1 Hz apart. */
  public static final double POWER_STEP_HZ = 0.5;

  private static final double LEAST_SECONDS = 0.5;
  private static final int RATE_HZ = 256;
  private static final int HOP = RATE_HZ / 4;
  private static final double TIME_BANDWIDTH = 2;
  private static final int TAPERS = 3;
  private static final double CUTOFF_HZ = 100;
  private static final double LEAST_TRANSITION_HZ = 2;

  /** In square microvolts per hertz. Keeps the logarithms of a silent frame finite. */
  private static final double FLOOR = 1e-40;

  private static final Frames LONG_FRAMES = new Frames(2 * RATE_HZ);
  private static final Frames SHORT_FRAMES = new Frames(RATE_HZ);

  private final double[] power;
  private final double[][] spectrogram;

  /** Throws an {@link IllegalArgumentException} if the segment does not suit the method. */
  TaperedSpectra(float[] microvolts, double rateHz, int topHz) {
    SegmentChecks.require(microvolts, rateHz, "the multitaper method", 2 * topHz, LEAST_SECONDS);
    double[] signal = resampled(microvolts, rateHz, topHz);
    double[][] frames = LONG_FRAMES.densities(signal, topHz);
    power = new double[frames[0].length];
    for (double[] frame : frames) {
      for (int bin = 0; bin < power.length; bin++) {
        power[bin] += frame[bin] / frames.length;
      }
    }
    spectrogram = SHORT_FRAMES.densities(signal, topHz);
  }

  /** The mean density in frames of 2 s. */
  public double[] power() {
    return power;
  }

  /** The densities in frames of 1 s, by frame. */
  public double[][] spectrogram() {
    return spectrogram;
  }

  /**
   * The root of the paper's equation 3, averaged over the spectrogram's frames. Row f1 has the
   * columns f2 up to f1, as long as their sum is under the top frequency.
   */
  public double[][] bispectrum() {
    int bins = spectrogram[0].length;
    double[][] means = new double[bins][];
    Arrays.setAll(means, f1 -> new double[Math.min(f1 + 1, bins - f1)]);
    double[] sizes = new double[bins];
    for (double[] frame : spectrogram) {
      Arrays.setAll(sizes, bin -> Math.sqrt(frame[bin]));
      for (int f1 = 0; f1 < bins; f1++) {
        double first = sizes[f1] / spectrogram.length;
        for (int f2 = 0; f2 < means[f1].length; f2++) {
          means[f1][f2] += first * sizes[f2] * sizes[f1 + f2];
        }
      }
    }
    return means;
  }

  private static double[] resampled(float[] microvolts, double rateHz, int topHz) {
    double[] signal = new double[(int) Math.round(microvolts.length / rateHz * RATE_HZ)];
    if (rateHz == RATE_HZ) {
      Arrays.setAll(signal, i -> microvolts[i]);
      return signal;
    }
    double cutoffHz = Math.min(CUTOFF_HZ, rateHz / 2);
    double halfSeconds = 1 / Math.max(LEAST_TRANSITION_HZ, cutoffHz - topHz);
    var resampler = new Resampler(rateHz, RATE_HZ, cutoffHz, halfSeconds, 1);
    // Less the first sample, so that a large offset costs the filter no precision.
    float[] made = resampler.apply(at -> continued(microvolts, at) - microvolts[0], signal.length);
    Arrays.setAll(signal, i -> made[i]);
    return signal;
  }

  /** Turns the signal about each end, which keeps its slope there. */
  private static double continued(float[] samples, int at) {
    int last = samples.length - 1;
    if (at < 0) {
      return 2.0 * samples[0] - samples[Math.min(last, -at)];
    }
    return at > last ? 2.0 * samples[last] - samples[Math.max(0, 2 * last - at)] : samples[at];
  }

  /** The transform of one length, which is too short for JTransforms to start threads. */
  private static final class Frames {
    private final int size;
    private final DoubleFFT_1D fft;
    private final double[][] wholeTapers;

    Frames(int size) {
      this.size = size;
      fft = new DoubleFFT_1D(size);
      wholeTapers = Slepian.tapers(size, TIME_BANDWIDTH, TAPERS);
    }

    /** A signal that is shorter than a frame is tapered whole, and padded with zeros. */
    double[][] densities(double[] signal, int topHz) {
      int length = Math.min(size, signal.length);
      double[][] tapers =
          length == size ? wholeTapers : Slepian.tapers(length, TIME_BANDWIDTH, TAPERS);
      double[][] frames = new double[(signal.length - length) / HOP + 1][topHz * size / RATE_HZ];
      double[] work = new double[size];
      for (int frame = 0; frame < frames.length; frame++) {
        Arrays.fill(frames[frame], FLOOR);
        int start = frame * HOP;
        double mean = StatUtils.sum(signal, start, length) / length;
        for (double[] taper : tapers) {
          for (int i = 0; i < size; i++) {
            work[i] = i < length ? taper[i] * (signal[start + i] - mean) : 0;
          }
          addDensity(work, frames[frame]);
        }
      }
      return frames;
    }

    private void addDensity(double[] tapered, double[] density) {
      fft.realForward(tapered);
      double weight = 1.0 / RATE_HZ / TAPERS;
      density[0] += weight * tapered[0] * tapered[0];
      for (int bin = 1; bin < density.length; bin++) {
        double real = tapered[2 * bin];
        double imaginary = tapered[2 * bin + 1];
        density[bin] += 2 * weight * (real * real + imaginary * imaginary);
      }
    }
  }
}
