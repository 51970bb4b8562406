package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;

/**
 * One channel's spectrum against its own background, followed from second to second. Averaging is
 * done on logarithms, so that a rhythm which lasts stands out and a burst of any size does not.
 */
final class EpochSpectrum {
  static final int FFT_SIZE = 256;
  static final float BIN_HZ = (float) EpochSignal.RATE_HZ / FFT_SIZE;

  /** Up to 45 Hz. */
  static final int BINS = 116;

  /** The edges of the paper's delta, theta, alpha, sigma, beta and gamma. */
  private static final float[] EDGES_HZ = {0.5f, 4.5f, 8.5f, 11.5f, 15.5f, 30, 45};

  private static final List<String> NAMES =
      List.of("delta", "theta", "alpha", "sigma", "beta", "gamma");
  private static final int BANDS = NAMES.size();

  /** Four windows of 2 s, a second apart, make up the epoch of 5 s. */
  private static final int WINDOWS = 4;

  private static final int REMEMBERED = 8;
  private static final int LOWEST_RHYTHM = Math.round(1.9f / BIN_HZ);
  private static final int HIGHEST_RHYTHM = Math.round(24 / BIN_HZ);
  private static final int FLANK = 8;
  private static final float FAST_STEP = 0.35f;
  private static final float SLOW_STEP = 0.12f;
  private static final float SETTLED_STEP = 1 / 120f;

  private final float[] background = new float[BINS];
  private final float[] fast = new float[BINS];
  private final float[] slow = new float[BINS];
  private final float[] powers = new float[WINDOWS * BANDS];
  private final float[] rises = new float[REMEMBERED * BANDS];
  private int count;
  private int peak = LOWEST_RHYTHM;
  private float unrest;
  private float wander;
  private float glide;

  /** Adds a window's powers, which it overwrites. The first few start everything anew. */
  void add(float[] power, int windowsSoFar) {
    count = windowsSoFar;
    for (int band = 0; band < BANDS; band++) {
      powers[count % WINDOWS * BANDS + band] =
          mean(power, edge(band), edge(band + 1)) * (edge(band + 1) - edge(band));
    }
    float step = backgroundStep(count);
    float fastStep = Math.max(FAST_STEP, 1f / (count + 1));
    float slowStep = Math.max(SLOW_STEP, 1f / (count + 1));
    float below = power[1];
    for (int bin = 1; bin < BINS; bin++) {
      float here = power[bin];
      float level = FeatureVector.log2(below + 2 * here + power[bin + 1]);
      below = here;
      background[bin] = count == 0 ? level : background[bin] + step * pull(level - background[bin]);
      fast[bin] += fastStep * (level - fast[bin]);
      slow[bin] += slowStep * (level - slow[bin]);
      power[bin] = level - background[bin];
    }
    for (int band = 0; band < BANDS; band++) {
      rises[count % REMEMBERED * BANDS + band] = mean(power, edge(band), edge(band + 1));
    }
    // How far the background itself swings; bounded, so that a seizure adds little.
    unrest +=
        step * (Math.min(2 * unrest + 0.3f, Math.abs(mean(power, edge(1) - 4, edge(4)))) - unrest);
    int before = peak;
    peak = highest(fast);
    float octaves = FeatureVector.log2((float) peak / before);
    wander += slowStep * (Math.min(0.5f, Math.abs(octaves)) - wander);
    glide += slowStep * ((Math.abs(octaves) < 0.5f ? octaves : 0) - glide);
  }

  /** How far a background moves towards a window: all windows alike at first, then slowly. */
  static float backgroundStep(int windowsSoFar) {
    return Math.max(SETTLED_STEP, Math.min(1, 2f / (windowsSoFar + 1)));
  }

  /** It falls more readily than it rises, so that a long seizure does not become the background. */
  static float pull(float log2Rise) {
    return log2Rise > 0.7f ? 0.7f : log2Rise < -1.4f ? -1.4f : log2Rise;
  }

  /** Puts the paper's six band powers, in units of the background's whole power. */
  void putPapers(float backgroundPower, FeatureVector out) {
    for (int band = 0; band < BANDS; band++) {
      out.putLog(NAMES.get(band), bandPower(band) / backgroundPower);
    }
  }

  /** Puts how the bands have risen, and the rhythm that stands out most. */
  void putRhythm(FeatureVector out) {
    float whole = 0;
    for (int band = 0; band < BANDS - 1; band++) {
      whole += bandPower(band);
    }
    for (int band = 0; band < BANDS; band++) {
      float least = Float.MAX_VALUE;
      for (int i = 0; i < REMEMBERED; i++) {
        least = Math.min(least, rises[i * BANDS + band]);
      }
      out.putLog("share", band, bandPower(band) / whole);
      out.put("rise", band, rise(fast, edge(band), edge(band + 1)));
      out.put("slow_rise", band, rise(slow, edge(band), edge(band + 1)));
      out.put("least_rise", band, least);
      out.put("newest_rise", band, rises[count % REMEMBERED * BANDS + band]);
    }
    int slowPeak = highest(slow);
    float muscle = rise(fast, edge(BANDS - 2) + 2 * FLANK, edge(BANDS - 1));
    out.put("rhythm", rise(fast, peak, peak + 1));
    out.put("rhythm_hz", peak * BIN_HZ);
    out.put("rhythm_prominence", prominence(fast, peak));
    out.put("rhythm_over_muscle", rise(fast, peak, peak + 1) - muscle);
    out.put("rhythm_over_drift", rise(fast, peak, peak + 1) - rise(fast, 1, 4));
    out.put("theta_over_muscle", rise(fast, edge(1) - 4, edge(2)) - muscle);
    out.put("slow_rhythm", rise(slow, slowPeak, slowPeak + 1));
    out.put("slow_rhythm_hz", slowPeak * BIN_HZ);
    out.put("slow_rhythm_prominence", prominence(slow, slowPeak));

    out.put("rise_over_unrest", rise(fast, edge(1) - 4, edge(4)) / (unrest + 0.2f));

    // An alpha rhythm that comes back was there before.
    out.put("familiar", prominence(background, slowPeak));
    out.put("slow_rhythm_over_delta", rise(slow, slowPeak, slowPeak + 1) - rise(slow, 3, edge(1)));
    out.put("wander", wander);
    out.put("glide", glide);
    out.put(
        "strength",
        rise(fast, peak, peak + 1) + rise(slow, slowPeak, slowPeak + 1) + prominence(fast, peak));
  }

  private float bandPower(int band) {
    float sum = 0;
    for (int window = 0; window < WINDOWS; window++) {
      sum += powers[window * BANDS + band];
    }
    return sum / WINDOWS;
  }

  private int highest(float[] levels) {
    int best = LOWEST_RHYTHM;
    for (int bin = best + 1; bin <= HIGHEST_RHYTHM; bin++) {
      best = levels[bin] - background[bin] > levels[best] - background[best] ? bin : best;
    }
    return best;
  }

  /** Over the higher of the troughs on either side, in the spectrum itself. */
  private static float prominence(float[] levels, int bin) {
    float left = levels[bin];
    float right = levels[bin];
    for (int offset = 1; offset <= FLANK; offset++) {
      left = Math.min(left, levels[Math.max(2, bin - offset)]);
      right = Math.min(right, levels[bin + offset]);
    }
    return levels[bin] - Math.max(left, right);
  }

  private float rise(float[] levels, int from, int to) {
    return mean(levels, from, to) - mean(background, from, to);
  }

  private static int edge(int index) {
    return (int) (EDGES_HZ[index] / BIN_HZ) + 1;
  }

  private static float mean(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
