package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.feature.internal.FeatureVector.log2;

import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Describes how closely each cycle of the leading pairs repeats the one before. Patting repeats
 * exactly. In chewing only the slow wave and the muscle's envelope repeat, and in spike-and-wave
 * the spikes do too, roughly.
 */
final class CycleFeatures {
  /** 3.84 s: three of the longest periods. */
  private static final int SAMPLES = 288;

  private static final int SHORTEST_PERIOD = 5;
  private static final int LONGEST_PERIOD = 90;

  /** A spike may come so many samples before or after its slow wave's period. */
  private static final int JITTER = 2;

  /** Leaves room for the longest period, so that the autocorrelation does not wrap round. */
  private static final int FFT_SIZE = 512;

  /** These smooth over about 3 s and 8 s. */
  private static final float RECENT_STEP = 0.4f;

  private static final float LASTING_STEP = 0.15f;

  // Places in NAMES. The bend is the second difference, in which spikes and muscle stand out.
  private static final int UNREPEATED = 0;
  private static final int OCTAVES = 1;
  private static final int SLOPE_REPEAT = 2;
  private static final int BEND_REPEAT = 3;
  private static final int BEND_SKEW = 4;
  private static final int BEND_KURTOSIS = 5;
  private static final int BEND_SMOOTHNESS = 6;
  private static final int ENVELOPE_REPEAT = 7;
  private static final List<String> NAMES =
      List.of(
          "cycle_unrepeated",
          "cycle_octaves",
          "slope_repeat",
          "bend_repeat",
          "bend_skew",
          "bend_kurtosis",
          "bend_smoothness",
          "envelope_repeat");

  private final FloatFFT_1D fft = new FloatFFT_1D(FFT_SIZE);
  private final float[] products = new float[FFT_SIZE];
  private final float[] wave = new float[SAMPLES];
  private final float[] measures = new float[NAMES.size()];
  private final float[] recent = new float[NAMES.size()];
  private final float[] lasting = new float[NAMES.size()];

  /** Takes in the last few seconds. */
  void advance(Seconds seconds, List<WatchedPair> leaders) {
    Arrays.fill(measures, 0);
    for (int i = 0; i < leaders.size(); i++) {
      seconds.read(leaders.get(i).channels, wave);
      Stretches.normalise(wave);
      addMeasures();
    }
    for (int i = 0; i < measures.length; i++) {
      float mean = measures[i] / leaders.size();
      recent[i] += RECENT_STEP * (mean - recent[i]);
      lasting[i] += LASTING_STEP * (mean - lasting[i]);
    }
  }

  void put(List<WatchedPair> leaders, FeatureVector out) {
    for (int i = 0; i < NAMES.size(); i++) {
      out.put(NAMES.get(i), 3, recent[i]);
      out.put(NAMES.get(i), 8, lasting[i]);
    }
    int[] groups = PairFeatures.GROUPS;
    // Under a rhythm that repeats exactly, what is left over is no louder than the background.
    out.put("unrepeated_slow_rise", recent[UNREPEATED] + WatchedPair.rise(leaders, 0, groups[2]));
    out.put(
        "unrepeated_middle_rise",
        FieldFeatures.leftOver(recent[SLOPE_REPEAT])
            + WatchedPair.rise(leaders, groups[1], groups[4]));
    out.put("envelope_over_bend_repeat", recent[ENVELOPE_REPEAT] - recent[BEND_REPEAT]);
  }

  /** Puts only what owes nothing to a background. */
  void putLasting(FeatureVector out) {
    for (int i = 0; i < NAMES.size(); i++) {
      out.put(NAMES.get(i), lasting[i]);
    }
  }

  private void addMeasures() {
    int period = period();
    measures[UNREPEATED] += FieldFeatures.leftOver(repeat(period, 0));
    measures[OCTAVES] += log2(period);
    Stretches.differentiate(wave);
    measures[SLOPE_REPEAT] += repeat(period, JITTER);
    Stretches.differentiate(wave);
    Stretches.normalise(wave);
    measures[BEND_REPEAT] += repeat(period, JITTER);
    measures[BEND_SMOOTHNESS] += repeat(1, 0);
    float sizes = 0;
    float cubes = 0;
    float fourths = 0;
    for (float bend : wave) {
      sizes += Math.abs(bend);
      cubes += bend * bend * bend;
      fourths += bend * bend * bend * bend;
    }
    measures[BEND_SKEW] += Math.abs(cubes / SAMPLES);
    measures[BEND_KURTOSIS] += log2(fourths / SAMPLES);
    for (int i = 0; i < SAMPLES; i++) {
      wave[i] = Math.abs(wave[i]) - sizes / SAMPLES;
    }
    measures[ENVELOPE_REPEAT] += repeat(period, JITTER);
  }

  /** The lag at which the wave is most like itself, after it has first become unlike itself. */
  private int period() {
    System.arraycopy(wave, 0, products, 0, SAMPLES);
    Arrays.fill(products, SAMPLES, FFT_SIZE, 0);
    fft.realForward(products);
    for (int i = 0; i < FFT_SIZE; i += 2) {
      products[i] = products[i] * products[i] + products[i + 1] * products[i + 1];
      products[i + 1] = 0;
    }
    fft.realInverse(products, false);
    int period = SHORTEST_PERIOD;
    float best = Float.NEGATIVE_INFINITY;
    boolean fell = false;
    // Of the samples that overlap at each lag. The wave has a mean square of one.
    float squares = 2 * SAMPLES;
    for (int lag = 1; lag <= LONGEST_PERIOD; lag++) {
      squares -= wave[lag - 1] * wave[lag - 1] + wave[SAMPLES - lag] * wave[SAMPLES - lag];
      float likeness = products[lag] / squares;
      fell |= likeness < 0;
      if (fell && lag >= SHORTEST_PERIOD && likeness > best) {
        best = likeness;
        period = lag;
      }
    }
    return period;
  }

  /** From -1 to 1, how like itself the wave is at the best lag near a period. */
  private float repeat(int period, int reach) {
    float best = -1;
    // Of the samples that overlap at each lag.
    int lag = period - reach;
    float squares =
        Stretches.dot(wave, lag, wave, lag, SAMPLES - lag)
            + Stretches.dot(wave, 0, wave, 0, SAMPLES - lag);
    for (; lag <= period + reach; lag++) {
      float shared = Stretches.dot(wave, lag, wave, 0, SAMPLES - lag);
      best = Math.max(best, squares > 0 ? Math.min(1, 2 * shared / squares) : 0);
      squares -= wave[lag] * wave[lag] + wave[SAMPLES - 1 - lag] * wave[SAMPLES - 1 - lag];
    }
    return best;
  }
}
