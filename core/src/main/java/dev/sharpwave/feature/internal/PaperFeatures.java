package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.Bands;
import java.util.Arrays;

/**
 * The paper's 13 features of one lane's window, which cost microseconds.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
public final class PaperFeatures {
  private static final int MIN_WINDOW_SAMPLES = 4;
  private static final int MAX_WINDOW_SAMPLES = 1 << 20;

  private final Entropy entropy = new Entropy();
  private final SpectrumFeatures spectrum;
  private final PhaseFeatures phase;
  private final MapFeatures map;
  private final float[] real;
  private final float[] imaginary;

  /** Prepares for windows of {@link AnalyticBand#WINDOW_SECONDS}. */
  public PaperFeatures(double lowHz, double highHz, double rateHz) {
    Bands.check(lowHz, highHz, rateHz);
    long samples = Math.round(AnalyticBand.WINDOW_SECONDS * rateHz);
    if (samples < MIN_WINDOW_SAMPLES || samples > MAX_WINDOW_SAMPLES) {
      throw new IllegalArgumentException(
          "a window at %s Hz has %s samples; it needs %s to %s"
              .formatted(rateHz, samples, MIN_WINDOW_SAMPLES, MAX_WINDOW_SAMPLES));
    }
    real = new float[(int) samples];
    imaginary = new float[real.length];
    spectrum = new SpectrumFeatures(lowHz, highHz, rateHz, real.length);
    phase = new PhaseFeatures(rateHz);
    map = new MapFeatures(lowHz, highHz, rateHz, real.length);
  }

  /** Writes them from {@code at} on, for a band's window that ends before an instant. */
  public void compute(AnalyticBand band, int lane, long end, float[] out, int at) {
    band.real().gather(lane, end - real.length, real);
    band.imaginary().gather(lane, end - real.length, imaginary);
    compute(real, imaginary, out, at);
  }

  /** The same for one window's analytic signal. If that holds NaN or infinity, all are NaN. */
  void compute(float[] re, float[] im, float[] out, int at) {
    double values = 0;
    double squares = 0;
    double envelopes = 0;
    for (int i = 0; i < re.length; i++) {
      values += re[i];
      squares += re[i] * re[i];
      envelopes += Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    }
    if (!Double.isFinite(envelopes)) {
      Arrays.fill(out, at, at + PaperFeature.ALL.size(), Float.NaN);
      return;
    }
    float mean = (float) (values / re.length);
    float power = (float) (squares / re.length);
    spectrum.analyse(re);
    phase.analyse(re, im);
    map.analyse(re);
    for (int i = 0; i < PaperFeature.ALL.size(); i++) {
      out[at + i] =
          switch (PaperFeature.ALL.get(i)) {
            case MEAN -> mean;
            case STANDARD_DEVIATION -> standardDeviation(mean, power);
            case POWER -> power;
            case ZERO_CROSSING_RATE -> zeroCrossingRate(re);
            case ENTROPY_BITS -> entropy.bits(re);
            case SPECTRUM_MEAN -> spectrum.mean();
            case SPECTRUM_PEAK_COUNT -> (float) spectrum.peakCount();
            case SPECTRUM_PEAK_MEAN -> spectrum.peakMean();
            case HILBERT_AMPLITUDE -> (float) (envelopes / re.length);
            case HILBERT_PHASE_RADIANS -> phase.meanRadians();
            case HILBERT_FREQUENCY_HZ -> phase.meanHz();
            case MAP_MEAN -> map.mean();
            case MAP_PEAK_DENSITY -> map.peakDensity();
          };
    }
  }

  /** A band-passed signal's mean is small beside its spread, so the subtraction loses little. */
  public static float standardDeviation(float mean, float power) {
    return (float) Math.sqrt(Math.max(0, power - (double) mean * mean));
  }

  /** The share of a window's steps that change sign. */
  public static float zeroCrossingRate(float[] window) {
    int count = 0;
    for (int i = 1; i < window.length; i++) {
      count += (window[i] < 0) != (window[i - 1] < 0) ? 1 : 0;
    }
    return (float) count / (window.length - 1);
  }
}
