package dev.sharpwave.detect.internal.second;

import static dev.sharpwave.detect.internal.second.PairMeasures.BANDS;
import static dev.sharpwave.detect.internal.second.PairMeasures.BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.ENTROPY;
import static dev.sharpwave.detect.internal.second.PairMeasures.FAST_BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.FFT_SIZE;
import static dev.sharpwave.detect.internal.second.PairMeasures.KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.LEVEL;
import static dev.sharpwave.detect.internal.second.PairMeasures.LIKENESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.NEW_PARTS;
import static dev.sharpwave.detect.internal.second.PairMeasures.PEAK_OCTAVES;
import static dev.sharpwave.detect.internal.second.PairMeasures.PEAK_SHARE;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIODICITY;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIOD_OCTAVES;
import static dev.sharpwave.detect.internal.second.PairMeasures.SHAPE_BINS;
import static dev.sharpwave.detect.internal.second.PairMeasures.SKEW;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_LEVEL;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_SKEW;
import static dev.sharpwave.detect.internal.second.PairMeasures.WINDOW_SAMPLES;
import static dev.sharpwave.detect.internal.second.PairMeasures.edge;
import static dev.sharpwave.feature.internal.FeatureVector.log2;

import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.kernel.internal.Fft;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;
import java.util.List;

/** Works out the {@link PairMeasures} of a tile of pairs at a time. It keeps nothing of them. */
public final class PairMeter {
  /** A window lies in the last three seconds, and its oldest part counts for little. */
  private static final int SOUND_SECONDS = 2;

  /** Wider rows would push the transforms' work out of the cache. */
  private static final int MOST_LANES = 128;

  private static final float BIN_HZ = (float) SlowWaves.RATE_HZ / FFT_SIZE;
  private static final int BINS = edge(BANDS) + 1;

  /** Levels the EEG's usual fall with frequency. */
  private static final float[] TILT = new float[FFT_SIZE / 2];

  private static final int SHORTEST_PERIOD = 5;
  private static final int LONGEST_PERIOD = 75;
  private static final int PARTS = 16;
  private static final float[] TAPER = new float[WINDOW_SAMPLES];

  /** Undoes the window's own fall with the lag, in part, since long lags are noisy. */
  private static final float[] LAG_GAIN = new float[LONGEST_PERIOD + 2];

  static {
    for (int bin = edge(0); bin < BINS; bin++) {
      TILT[bin] = Math.min(bin, SHAPE_BINS);
    }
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

  private final int lanes;
  private final Kernels kernels;
  private final float[][] windows;
  private final float[][] powers;
  private final float[] ones;
  private final Fft spectra;
  private final Fft autocorrelations;
  private final float[] window = new float[WINDOW_SAMPLES];
  private final float[] power = new float[BINS];

  PairMeter(int pairs) {
    lanes = Math.min(MOST_LANES, pairs);
    int width = Kernels.CHOSEN.rowWidth(lanes);
    kernels = Kernels.forRows(width);
    windows = new float[WINDOW_SAMPLES][width];
    powers = new float[TILT.length][width];
    ones = new float[width];
    Arrays.fill(ones, 1);
    spectra = new Fft(FFT_SIZE, TAPER, width);
    autocorrelations = new Fft(FFT_SIZE, TILT, width);
  }

  /** The weight of each sample of a window in its spectrum. */
  public static float taper(int sample) {
    return TAPER[sample];
  }

  /** How many pairs it takes at a time. */
  int lanes() {
    return lanes;
  }

  /** Measures some pairs in the window that ends before a sample. */
  void measure(SlowWaves waves, long end, List<PairMeasures> pairs, int from, int to) {
    for (int i = from; i < to; i++) {
      take(waves, end, pairs.get(i), i - from);
    }
    spectra.transform(windows, 0);
    for (int bin = edge(0); bin < BINS; bin++) {
      kernels.power(spectra.real(bin), spectra.imaginary(bin), ones, powers[bin]);
    }
    autocorrelations.transform(powers, 0);
    for (int i = from; i < to; i++) {
      PairMeasures pair = pairs.get(i);
      if (pair.sound) {
        spectrum(i - from, pair.values);
        pair.olderShape ^= 1;
        likeness(pair.shapes[pair.olderShape], pair.values);
        periodicity(i - from, pair.values);
      }
    }
  }

  private void take(SlowWaves waves, long end, PairMeasures out, int lane) {
    out.soundSeconds =
        waves.isSound(out.pair, end) ? Math.min(SOUND_SECONDS, out.soundSeconds + 1) : 0;
    out.sound = false;
    if (out.soundSeconds < SOUND_SECONDS) {
      return;
    }
    waves.read(out.pair, end, window);
    out.powerUv2 = Stretches.normalise(window);
    // Two bridged electrodes give the same signal, and their difference says nothing.
    if (out.powerUv2 > 1e-15f) {
      out.sound = true;
      out.imbalance = waves.imbalance(out.pair, end);
      waveform(window, out.partLevels, out.values);
      for (int i = 0; i < window.length; i++) {
        windows[i][lane] = window[i];
      }
    }
  }

  private static void waveform(float[] window, float[] partLevels, float[] out) {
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
        partLevels[part - PARTS + NEW_PARTS] = (log2(partSlopes) + log2(partBends)) / 2;
      }
    }
    float slopePower = slopeSquares / window.length;
    out[LEVEL] = log2(newest / (NEW_PARTS * partLength));
    out[SLOPE_LEVEL] = log2(newestSlope / (NEW_PARTS * partLength));
    out[KURTOSIS] = log2(fourths / window.length);
    out[SLOPE_KURTOSIS] = log2(slopeFourths / window.length / (slopePower * slopePower));
    out[SKEW] = cubes / window.length;
    out[SLOPE_SKEW] = slopeCubes / window.length / (slopePower * (float) Math.sqrt(slopePower));
    out[BURSTINESS] = log2(slopeSquares / PARTS) - logParts / PARTS;
    out[FAST_BURSTINESS] = log2(bends / PARTS) - logBends / PARTS;
  }

  private void spectrum(int lane, float[] out) {
    float total = 1e-9f;
    float squares = 1e-18f;
    for (int band = 0; band <= BANDS; band++) {
      float sum = 0;
      for (int bin = edge(band), end = band < BANDS ? edge(band + 1) : BINS; bin < end; bin++) {
        float plain = powers[bin][lane];
        float tilted = TILT[bin] * plain;
        power[bin] = tilted;
        sum += plain;
        total += tilted;
        squares += tilted * tilted;
      }
      if (band < BANDS) {
        out[band] = log2(sum);
      }
    }
    int peak = Stretches.indexOfLargest(power, edge(0) + 1, BINS - 3);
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
  private void periodicity(int lane, float[] out) {
    float best = 0;
    int period = LONGEST_PERIOD;
    float before = autocorrelations.real(SHORTEST_PERIOD - 1)[lane];
    for (int lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
      float here = autocorrelations.real(lag)[lane];
      if (LAG_GAIN[lag] * here > best && here > before) {
        best = LAG_GAIN[lag] * here;
        period = lag;
      }
      before = here;
    }
    out[PERIODICITY] = best / (autocorrelations.real(0)[lane] + 1e-9f);
    out[PERIOD_OCTAVES] = log2((float) SlowWaves.RATE_HZ / period);
  }
}
