package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.AnalysisClock;

/** Measures the time and the height of a spike's peak, at the full analysis rate. */
final class SpikeMeasures {
  private static final int BEFORE = AnalysisClock.samples(0.1);

  /** How far from the slower path's apex the peak may lie. */
  private static final int REACH = AnalysisClock.samples(0.006);

  /** The level from which the spike rose is a mean over this long. */
  private static final int FOOT = AnalysisClock.samples(0.012);

  /**
   * The time is read from a wave smoothed over this much each way, so that a ripple cannot move it.
   */
  private static final int SMOOTHING = AnalysisClock.samples(0.005);

  /** A wave that peaks so near takes the place of the apex if that is only a notch on it. */
  private static final int NOTCH_REACH = AnalysisClock.samples(0.04);

  /** It must stand out this much more. The phases of one spike are closer in size. */
  private static final float NOTCH_RATIO = 1.5f;

  private static final int SIDE = BEFORE - NOTCH_REACH;

  private final float[] half = new float[BEFORE];
  private final FineSlope slope;
  private final float[] wave = new float[2 * BEFORE];

  SpikeMeasures(SignalBank bank) {
    slope =
        bank.fineSlope(
            (SpikeFeatures.AGE_TICKS + SpikeFeatures.APEX_REACH) * AnalysisClock.TICK + BEFORE);
  }

  /** The peak that an extractor has just described. */
  Peak measure(int lane, SpikeFeatures spike, float prominence, float[] features) {
    long first = spike.apexSample() - BEFORE;
    for (int at = 0; at < wave.length; at += half.length) {
      slope.gather(lane, first + at, half);
      System.arraycopy(half, 0, wave, at, half.length);
    }
    float sum = 0;
    for (int i = 0; i < wave.length; i++) {
      sum += spike.polarity() * wave[i];
      wave[i] = sum;
    }
    int apex = BEFORE;
    float top = wave[apex];
    float smoothTop = smoothed(apex);
    for (int i = BEFORE - REACH; i <= BEFORE + REACH; i++) {
      top = Math.max(top, (wave[i - 1] + wave[i] + wave[i + 1]) / 3);
      float here = smoothed(i);
      apex = here > smoothTop ? i : apex;
      smoothTop = Math.max(smoothTop, here);
    }
    int onset = (int) (spike.startSample() - first);
    float foot = 0;
    for (int i = onset - FOOT; i < onset; i++) {
      foot += wave[i] / FOOT;
    }
    float height = top - foot;
    float own = standing(apex, 1);
    float best = NOTCH_RATIO * own;
    for (int i = BEFORE - NOTCH_REACH; i < BEFORE + NOTCH_REACH; i++) {
      int sign = wave[i] > wave[i - 1] ? 1 : -1;
      if (sign * (wave[i] - wave[i + 1]) >= 0 && standing(i, sign) > best) {
        best = standing(i, sign);
        apex = i;
        height = best;
      }
    }
    // A sum of slopes up to a sample is the wave half a sample later.
    return new Peak(
        first + apex + 0.5,
        height < own / 2 ? own : height,
        Float.NaN,
        Float.NaN,
        prominence,
        features);
  }

  /** How far a peak that points up (1) or down (-1) stands out from its two sides, on average. */
  private float standing(int at, int sign) {
    return sign > 0
        ? wave[at]
            - (Stretches.least(wave, at - SIDE, at) + Stretches.least(wave, at, at + SIDE)) / 2
        : (Stretches.largest(wave, at - SIDE, at) + Stretches.largest(wave, at, at + SIDE)) / 2
            - wave[at];
  }

  private float smoothed(int at) {
    float sum = 0;
    for (int offset = -SMOOTHING; offset <= SMOOTHING; offset++) {
      sum += (SMOOTHING + 1 - Math.abs(offset)) * wave[at + offset];
    }
    return sum;
  }
}
