package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.feature.internal.FeatureVector.log2;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Measures one window of one pair of channels. Levels are base-2 logarithms of power, and nothing
 * else depends on gain. It keeps nothing from window to window, so all pairs share one.
 */
final class WindowMeasures {
  /** 2.56 s: long enough for five cycles at 2 Hz, and short enough to follow an onset. */
  static final int WINDOW_SAMPLES = 192;

  static final int FFT_SIZE = 256;
  private static final float BIN_HZ = (float) SlowWaves.RATE_HZ / FFT_SIZE;

  /** The bands' edges in bins: from 0.9 to 26 Hz, and narrowest where seizures' rhythms lie. */
  static final int[] EDGES = {3, 6, 9, 12, 15, 19, 23, 27, 31, 36, 41, 48, 58, 72, 89};

  static final int BANDS = EDGES.length - 1;

  // The measures that follow the bands' levels.
  static final int LEVEL = BANDS;
  static final int SLOPE_LEVEL = BANDS + 1;
  static final int ENTROPY = BANDS + 2;
  static final int PERIODICITY = BANDS + 3;
  static final int KURTOSIS = BANDS + 4;
  static final int SLOPE_KURTOSIS = BANDS + 5;
  static final int LIKENESS = BANDS + 6;

  /** So many of the measures have a background. */
  static final int COMPARED = BANDS + 7;

  static final int PERIOD_OCTAVES = BANDS + 7;
  static final int PEAK_OCTAVES = BANDS + 8;
  static final int PEAK_SHARE = BANDS + 9;
  static final int SKEW = BANDS + 10;
  static final int SLOPE_SKEW = BANDS + 11;
  static final int BURSTINESS = BANDS + 12;
  static final int FAST_BURSTINESS = BANDS + 13;
  static final int COUNT = BANDS + 14;

  /** So many of the measures are levels, which move with the gain. */
  static final int LEVELS = BANDS + 2;

  /** A window has 16 parts, of which so many make up about the newest second. */
  static final int NEW_PARTS = 6;

  /** The bins of the spectrum that is compared with an earlier one: up to 14 Hz. */
  static final int SHAPE_BINS = 48;

  private static final int SHORTEST_PERIOD = 5;
  private static final int LONGEST_PERIOD = 75;
  private static final int PARTS = 16;
  private static final float[] TAPER = new float[WINDOW_SAMPLES];

  /** Undoes the window's own fall with the lag, in part, since long lags are noisy. */
  private static final float[] LAG_GAIN = new float[LONGEST_PERIOD + 2];

  static {
    for (int i = 0; i < TAPER.length; i++) {
      TAPER[i] = (float) StrictMath.sin(Math.PI * (i + 0.5) / TAPER.length);
    }
    for (int lag = 0; lag < LAG_GAIN.length; lag++) {
      double sum = 0;
      for (int i = lag; i < TAPER.length; i++) {
        sum += TAPER[i] * TAPER[i - lag];
      }
      LAG_GAIN[lag] = (float) Math.sqrt(0.5 * TAPER.length / sum);
    }
  }

  /** The level of the fast activity in each of the last window's newest parts. */
  final float[] partLevels = new float[NEW_PARTS];

  private final FloatFFT_1D fft = new FloatFFT_1D(FFT_SIZE);
  private final float[] transform = new float[FFT_SIZE];
  private final float[] power = new float[EDGES[BANDS] + 1];

  /**
   * Measures a window, which it overwrites.
   *
   * @param unitPower what the levels are relative to
   * @param shape the spectrum's shape two windows ago, which is replaced by this one's
   */
  void measure(float[] window, float unitPower, float[] shape, float[] out) {
    float level = log2(normalise(window) / unitPower);
    waveform(window, level, out);
    spectrum(window, level, out);
    likeness(shape, out);
    periodicity(out);
  }

  /** Scales a window to a mean square of one, and returns the mean square that it had. */
  static float normalise(float[] window) {
    float meanSquare = meanSquare(window);
    float scale = 1 / (float) Math.sqrt(meanSquare);
    for (int i = 0; i < window.length; i++) {
      window[i] *= scale;
    }
    return meanSquare;
  }

  static float meanSquare(float[] window) {
    float sum = Float.MIN_NORMAL;
    for (float value : window) {
      sum += value * value;
    }
    return sum / window.length;
  }

  private void waveform(float[] window, float level, float[] out) {
    float cubes = 0;
    float fourths = 0;
    float slopeSquares = 1e-9f;
    float slopeCubes = 0;
    float slopeFourths = 0;
    float logParts = 0;
    float logBends = 0;
    float bends = 0;
    float newest = 0;
    float newestSlope = 0;
    int partLength = window.length / PARTS;
    float before = window[0];
    float slopeBefore = 0;
    for (int part = 0; part < PARTS; part++) {
      float squares = 0;
      float partSlopes = 0;
      float partBends = 0;
      for (int i = part * partLength; i < (part + 1) * partLength; i++) {
        float value = window[i];
        float slope = value - before;
        float square = value * value;
        float slopeSquare = slope * slope;
        squares += square;
        cubes += square * value;
        fourths += square * square;
        partSlopes += slopeSquare;
        slopeCubes += slopeSquare * slope;
        slopeFourths += slopeSquare * slopeSquare;
        partBends += (slope - slopeBefore) * (slope - slopeBefore);
        before = value;
        slopeBefore = slope;
      }
      slopeSquares += partSlopes;
      bends += partBends;
      logParts += log2(partSlopes);
      logBends += log2(partBends);
      if (part >= PARTS - NEW_PARTS) {
        newest += squares;
        newestSlope += partSlopes;
        partLevels[part - PARTS + NEW_PARTS] = level + (log2(partSlopes) + log2(partBends)) / 2;
      }
    }
    float slopePower = slopeSquares / window.length;
    out[LEVEL] = level + log2(newest / (NEW_PARTS * partLength));
    out[SLOPE_LEVEL] = level + log2(newestSlope / (NEW_PARTS * partLength));
    out[KURTOSIS] = log2(fourths / window.length);
    out[SLOPE_KURTOSIS] = log2(slopeFourths / window.length / (slopePower * slopePower));
    out[SKEW] = cubes / window.length;
    out[SLOPE_SKEW] = slopeCubes / window.length / (slopePower * (float) Math.sqrt(slopePower));
    out[BURSTINESS] = log2(slopeSquares / PARTS) - logParts / PARTS;
    out[FAST_BURSTINESS] = log2(bends / PARTS) - logBends / PARTS;
  }

  /** Gives a window's real and imaginary parts, bin by bin. */
  void transform(float[] window, float[] parts) {
    for (int i = 0; i < window.length; i++) {
      parts[i] = TAPER[i] * window[i];
    }
    Arrays.fill(parts, window.length, FFT_SIZE, 0);
    fft.realForward(parts);
  }

  private void spectrum(float[] window, float level, float[] out) {
    transform(window, transform);
    for (int bin = 1; bin < power.length; bin++) {
      power[bin] =
          transform[2 * bin] * transform[2 * bin] + transform[2 * bin + 1] * transform[2 * bin + 1];
    }
    for (int band = 0; band < BANDS; band++) {
      float sum = 0;
      for (int bin = EDGES[band]; bin < EDGES[band + 1]; bin++) {
        sum += power[bin];
      }
      out[band] = level + log2(sum);
    }
    // From here on, the spectrum is tilted so that the EEG's usual fall with frequency is level.
    float total = 1e-9f;
    float squares = 1e-18f;
    for (int bin = 1; bin < power.length; bin++) {
      power[bin] *= bin < EDGES[0] ? 0 : Math.min(bin, SHAPE_BINS);
      total += power[bin];
      squares += power[bin] * power[bin];
    }
    int peak = EDGES[0] + 1;
    for (int bin = peak; bin < power.length - 2; bin++) {
      peak = power[bin] > power[peak] ? bin : peak;
    }
    float around = power[peak - 1] + power[peak] + power[peak + 1];
    out[ENTROPY] = log2(total * total / squares);
    out[PEAK_SHARE] = around / total;
    out[PEAK_OCTAVES] =
        log2(BIN_HZ * (peak + (power[peak + 1] - power[peak - 1]) / (around + 1e-9f)));
  }

  private void likeness(float[] shape, float[] out) {
    float squares = 1e-18f;
    float product = 0;
    for (int bin = 0; bin < SHAPE_BINS; bin++) {
      squares += power[bin] * power[bin];
      product += power[bin] * shape[bin];
    }
    float scale = 1 / (float) Math.sqrt(squares);
    for (int bin = 0; bin < SHAPE_BINS; bin++) {
      shape[bin] = scale * power[bin];
    }
    out[LIKENESS] = scale * product;
  }

  /**
   * The highest peak of the autocorrelation, which harmonics raise and a spectrum's peak misses.
   */
  private void periodicity(float[] out) {
    Arrays.fill(transform, 0);
    for (int bin = 1; bin < power.length; bin++) {
      transform[2 * bin] = power[bin];
    }
    fft.realInverse(transform, false);
    float best = 0;
    int period = LONGEST_PERIOD;
    for (int lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
      float value = LAG_GAIN[lag] * transform[lag];
      if (value > best && transform[lag] > transform[lag - 1]) {
        best = value;
        period = lag;
      }
    }
    out[PERIODICITY] = best / (transform[0] + 1e-9f);
    out[PERIOD_OCTAVES] = log2((float) SlowWaves.RATE_HZ / period);
  }
}
