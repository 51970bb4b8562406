package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.detect.internal.second.PairMeasures.BANDS;
import static dev.sharpwave.detect.internal.second.PairMeasures.BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.ENTROPY;
import static dev.sharpwave.detect.internal.second.PairMeasures.FAST_BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.LEVEL;
import static dev.sharpwave.detect.internal.second.PairMeasures.LIKENESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.PEAK_OCTAVES;
import static dev.sharpwave.detect.internal.second.PairMeasures.PEAK_SHARE;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIODICITY;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIOD_OCTAVES;
import static dev.sharpwave.detect.internal.second.PairMeasures.SKEW;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_LEVEL;
import static dev.sharpwave.detect.internal.second.PairMeasures.SLOPE_SKEW;
import static dev.sharpwave.detect.internal.seizure.rhythm.PairHistory.highestRise;
import static dev.sharpwave.detect.internal.seizure.rhythm.PairHistory.mean;

import dev.sharpwave.feature.internal.FeatureVector;

/**
 * Describes one pair of channels. Rises are in doublings of power. A name that ends in 3 or 8 is
 * taken over so many seconds; in the others, the number is that of a group of bands.
 */
final class PairFeatures {
  /** The first band of slow delta, fast delta, theta, alpha, sigma and beta, and the end. */
  static final int[] GROUPS = {0, 2, 4, 7, 10, 12, BANDS};

  /** The first so many features are also compared between the two leading pairs. */
  static final int COMPARED_BETWEEN_PAIRS = 5;

  private PairFeatures() {}

  static void put(PairHistory pair, FeatureVector out) {
    float[] usual = pair.background.median;
    out.put("highest_rise", 8, highestRise(pair.lasting, usual));
    out.put("fast_rise", 8, rise(pair.lasting, usual, GROUPS[5], BANDS));
    out.put("theta_rise", 8, rise(pair.lasting, usual, GROUPS[2], GROUPS[3]));
    out.put("whole_rise", 8, rise(pair.lasting, usual, 0, BANDS));
    out.put("spectral_spread", 8, pair.lasting[ENTROPY]);

    putBands(pair, out);
    putSpectrum(pair, pair.recent, 3, out);
    putSpectrum(pair, pair.lasting, 8, out);
    putWaveform(pair.recent, usual, 3, out);
    putWaveform(pair.lasting, usual, 8, out);
    putCourse(pair, LEVEL, out);
    putCourse(pair, SLOPE_LEVEL, out);
    putEvolution(pair, out);
  }

  private static void putBands(PairHistory pair, FeatureVector out) {
    float[] usual = pair.background.median;
    for (int group = 0; group < GROUPS.length - 1; group++) {
      int from = GROUPS[group];
      int to = GROUPS[group + 1];
      float least = Float.MAX_VALUE;
      for (int age = 0; age < 5; age++) {
        least = Math.min(least, rise(pair.ago(age), usual, from, to));
      }
      out.put("steady_rise", group, least);
      out.put("above_range", group, rise(pair.recent, pair.background.high, from, to));
      out.put("recent_tilt", group, pair.rise(from, to) - pair.rise(0, BANDS));
      out.put(
          "lasting_tilt",
          group,
          rise(pair.lasting, usual, from, to) - rise(pair.lasting, usual, 0, BANDS));
      out.put("band_share", group, mean(pair.recent, from, to) - mean(pair.recent, 0, BANDS));
    }
  }

  /** A change of gain lifts every band alike. A seizure gives the spectrum another shape. */
  private static void putSpectrum(
      PairHistory pair, float[] levels, int seconds, FeatureVector out) {
    float[] usual = pair.background.median;
    float whole = rise(levels, usual, 0, BANDS);
    float highest = highestRise(levels, usual);
    float aboveRange = highestRise(levels, pair.background.high);
    float middle = rise(levels, usual, GROUPS[1], GROUPS[3]);
    out.put("reshaped", seconds, reshaped(levels, usual));
    out.put("highest_tilt", seconds, highest - whole);
    out.put(RhythmFeatures.ABOVE_RANGE, seconds, aboveRange);
    out.put("highest_tilt_above_range", seconds, aboveRange - whole);
    out.put("middle_over_drift", seconds, middle - (levels[0] - usual[0]));
    out.put(
        "highest_over_edges",
        seconds,
        highest - Math.max(levels[0] - usual[0], levels[BANDS - 1] - usual[BANDS - 1]));
  }

  private static void putWaveform(float[] measures, float[] usual, int seconds, FeatureVector out) {
    out.put("periodicity", seconds, measures[PERIODICITY]);
    out.put("wave_kurtosis", seconds, measures[KURTOSIS]);
    out.put("slope_kurtosis", seconds, measures[SLOPE_KURTOSIS]);
    out.put("likeness", seconds, measures[LIKENESS]);
    out.put("period_octaves", seconds, measures[PERIOD_OCTAVES]);
    out.put("peak_octaves", seconds, measures[PEAK_OCTAVES]);
    out.put("peak_share", seconds, measures[PEAK_SHARE]);
    out.put("skew", seconds, Math.abs(measures[SKEW]));
    out.put("slope_skew", seconds, Math.abs(measures[SLOPE_SKEW]));
    out.put("burstiness", seconds, measures[BURSTINESS]);
    out.put("fast_burstiness", seconds, measures[FAST_BURSTINESS]);
    out.put("spread_change", seconds, measures[ENTROPY] - usual[ENTROPY]);
    out.put("periodicity_change", seconds, measures[PERIODICITY] - usual[PERIODICITY]);
    out.put("slope_kurtosis_change", seconds, measures[SLOPE_KURTOSIS] - usual[SLOPE_KURTOSIS]);
    out.put("likeness_change", seconds, measures[LIKENESS] - usual[LIKENESS]);
  }

  /** Artifacts come with a jump and in fits. Seizures build up, and stay. */
  private static void putCourse(PairHistory pair, int level, FeatureVector out) {
    float usual = pair.background.median[level];
    float jump = 0;
    float roughness = 0;
    float least = Float.MAX_VALUE;
    int aboveSeconds = 0;
    for (int age = 0; age < PairHistory.LEVEL_SECONDS - 1; age++) {
      float then = pair.levelAgo(age, level);
      float step = then - pair.levelAgo(age + 1, level);
      jump = Math.max(jump, step);
      roughness += age < 6 ? Math.abs(step) : 0;
      least = age < 4 ? Math.min(least, then) : least;
      aboveSeconds += aboveSeconds == age && then > pair.background.high[level] ? 1 : 0;
    }
    boolean ofSlope = level == SLOPE_LEVEL;
    out.put(ofSlope ? "slope_jump" : "wave_jump", jump);
    out.put(
        ofSlope ? "slope_jump_over_rise" : "wave_jump_over_rise",
        jump - (pair.recent[level] - usual));
    out.put(ofSlope ? "slope_roughness" : "wave_roughness", roughness);
    out.put(ofSlope ? "slope_steady_rise" : "wave_steady_rise", least - usual);
    out.put(ofSlope ? "slope_above_seconds" : "wave_above_seconds", (float) aboveSeconds);
  }

  /** A seizure's rhythm glides and its spectrum keeps changing, while patting stays the same. */
  private static void putEvolution(PairHistory pair, FeatureVector out) {
    for (int measure = PERIOD_OCTAVES; measure <= PEAK_OCTAVES; measure++) {
      float wander = 0;
      float glide = 0;
      for (int age = 0; age < 8; age++) {
        float octaves = pair.ago(age)[measure] - pair.ago(age + 1)[measure];
        wander += Math.min(0.5f, Math.abs(octaves));
        glide += Math.abs(octaves) < 0.4f ? octaves : 0;
      }
      out.put(measure == PERIOD_OCTAVES ? "period_wander" : "peak_wander", wander);
      out.put(measure == PERIOD_OCTAVES ? "period_glide" : "peak_glide", glide);
    }
    float reshaping = 0;
    for (int age = 5; age < 8; age++) {
      reshaping += reshaped(pair.recent, pair.ago(age));
    }
    out.put("reshaping", reshaping);
  }

  /** How much two spectra differ once their levels are made equal. */
  private static float reshaped(float[] levels, float[] reference) {
    float whole = rise(levels, reference, 0, BANDS);
    float sum = 0;
    for (int band = 0; band < BANDS; band++) {
      sum += Math.abs(levels[band] - reference[band] - whole);
    }
    return sum / BANDS;
  }

  static float rise(float[] levels, float[] reference, int fromBand, int toBand) {
    return mean(levels, fromBand, toBand) - mean(reference, fromBand, toBand);
  }
}
