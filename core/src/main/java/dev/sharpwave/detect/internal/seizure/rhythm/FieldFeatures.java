package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.detect.internal.second.PairMeasures.WINDOW_SAMPLES;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.detect.internal.second.PairMeter;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/** Describes how activity is spread over the head, and whether it has one source or many. */
final class FieldFeatures {
  /** Correlations are smoothed over about three seconds. */
  private static final float STEP = 0.4f;

  /** Stands for the correlation where there is only one pair. */
  private static final float UNKNOWN_CORRELATION = 0.4f;

  /** What comes from the eyes is weaker at any other pair than at theirs, give or take this. */
  private static final float MOST_EYE_GAIN = 1.2f;

  private final float[] first = new float[WINDOW_SAMPLES];
  private final float[] second = new float[WINDOW_SAMPLES];
  private final float[] eyes = new float[WINDOW_SAMPLES];
  private final float[] firstParts = new float[PairMeasures.FFT_SIZE];
  private final float[] secondParts = new float[PairMeasures.FFT_SIZE];

  /** For each group of bands, the leading pairs' share of power that no common source explains. */
  private final float[] incoherence = new float[PairFeatures.GROUPS.length - 1];

  private final FloatFFT_1D fft = new FloatFFT_1D(PairMeasures.FFT_SIZE);
  private final float[] values;
  private float correlation;
  private float slopeCorrelation;
  private float eyeShare;

  FieldFeatures(int pairs) {
    values = new float[pairs];
  }

  /** The share of the leading pairs' power that is a weaker copy of what lies by the eyes. */
  float eyeShare() {
    return eyeShare;
  }

  /** Takes in the last second's window. */
  void advance(Seconds seconds, List<WatchedPair> pairs, List<WatchedPair> leaders) {
    Arrays.fill(eyes, 0);
    int nearEyes = 0;
    for (int i = 0; i < pairs.size() && !leaders.get(0).isNearEyes; i++) {
      if (pairs.get(i).isNearEyes) {
        seconds.read(pairs.get(i).channels, first);
        nearEyes++;
        for (int at = 0; at < eyes.length; at++) {
          eyes[at] += (first[at] - eyes[at]) / nearEyes;
        }
      }
    }
    seconds.read(leaders.get(0).channels, first);
    seconds.read(leaders.get(leaders.size() - 1).channels, second);
    eyeShare += STEP * ((nearEyes == 0 ? 0 : (fromEyes(first) + fromEyes(second)) / 2) - eyeShare);
    boolean alone = leaders.size() == 1;
    correlation += STEP * ((alone ? UNKNOWN_CORRELATION : correlate()) - correlation);
    followIncoherence(alone);
    Stretches.differentiate(first);
    Stretches.differentiate(second);
    slopeCorrelation += STEP * ((alone ? UNKNOWN_CORRELATION : correlate()) - slopeCorrelation);
  }

  private void followIncoherence(boolean alone) {

    transform(first, firstParts);
    transform(second, secondParts);
    for (int group = 0; group < incoherence.length; group++) {
      float coherence = alone ? UNKNOWN_CORRELATION : coherence(group);
      incoherence[group] += STEP * (leftOver(coherence) - incoherence[group]);
    }
  }

  /** Squared, and at any difference of phase. */
  private float coherence(int group) {
    double firstPower = 0;
    double secondPower = 0;
    double real = 0;
    double imaginary = 0;
    int end = 2 * PairMeasures.edge(PairFeatures.GROUPS[group + 1]);
    for (int i = 2 * PairMeasures.edge(PairFeatures.GROUPS[group]); i < end; i += 2) {
      firstPower += firstParts[i] * firstParts[i] + firstParts[i + 1] * firstParts[i + 1];
      secondPower += secondParts[i] * secondParts[i] + secondParts[i + 1] * secondParts[i + 1];
      real += firstParts[i] * secondParts[i] + firstParts[i + 1] * secondParts[i + 1];
      imaginary += firstParts[i + 1] * secondParts[i] - firstParts[i] * secondParts[i + 1];
    }
    double both = firstPower * secondPower;
    return both > 0 ? (float) ((real * real + imaginary * imaginary) / both) : 0;
  }

  /** In doublings, the power that is left once a share of it is explained. */
  static float leftOver(float share) {
    return FeatureVector.log2(1.001f - share);
  }

  void put(List<WatchedPair> pairs, List<WatchedPair> leaders, FeatureVector out) {
    int[] groups = PairFeatures.GROUPS;
    for (int group = 0; group < groups.length - 1; group++) {
      for (int i = 0; i < pairs.size(); i++) {
        values[i] = pairs.get(i).history.rise(groups[group], groups[group + 1]);
      }
      out.put("median_rise", group, Quantiles.median(values, pairs.size()));
      out.put("low_rise", group, Quantiles.select(values, pairs.size(), pairs.size() / 5));
      out.put("incoherence", group, incoherence[group]);
      // What one source adds, as patting does, leaves this at the background's level.
      out.put(
          "incoherent_rise",
          group,
          incoherence[group] + WatchedPair.rise(leaders, groups[group], groups[group + 1]));
    }
    for (int i = 0; i < pairs.size(); i++) {
      values[i] = pairs.get(i).strength;
    }
    out.put("median_strength", Quantiles.median(values, pairs.size()));
    out.put("low_strength", Quantiles.select(values, pairs.size(), pairs.size() / 5));
    out.put("correlation", correlation);
    out.put("slope_correlation", slopeCorrelation);
    out.put("eye_share", eyeShare);
  }

  /** Puts only what owes nothing to a background. */
  void putLasting(FeatureVector out) {
    for (int group = 1; group < 4; group++) {
      out.put("incoherence", group, incoherence[group]);
    }
    out.put("slope_correlation", slopeCorrelation);
    out.put("eye_share", eyeShare);
  }

  private float fromEyes(float[] wave) {
    double shared = dot(eyes, wave);
    double gain = shared / dot(eyes, eyes);
    return gain > 0 && gain < MOST_EYE_GAIN ? (float) (gain * shared / dot(wave, wave)) : 0;
  }

  private float correlate() {
    double both = dot(first, first) * dot(second, second);
    return both > 0 ? (float) (Math.abs(dot(first, second)) / Math.sqrt(both)) : 0;
  }

  /** Gives a window's real and imaginary parts, bin by bin. */
  private void transform(float[] window, float[] parts) {
    for (int i = 0; i < window.length; i++) {
      parts[i] = PairMeter.taper(i) * window[i];
    }
    Arrays.fill(parts, window.length, parts.length, 0);
    fft.realForward(parts);
  }

  private static double dot(float[] a, float[] b) {
    return Stretches.dot(a, 0, b, 0, a.length);
  }
}
