package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.feature.internal.AnalysisClock;

/** Measures the time and the height of a spike's peak, at the full analysis rate. */
final class SpikeMeasures {
  private static final int BEFORE = AnalysisClock.samples(0.1);
  private static final int AFTER = AnalysisClock.samples(0.03);

  /** How far from the slower path's apex the peak may lie. */
  private static final int REACH = AnalysisClock.samples(0.006);

  /** The level from which the spike rose is a mean over this long. */
  private static final int FOOT = AnalysisClock.samples(0.012);

  /**
   * The time is read from a wave smoothed over this much each way, so that a ripple cannot move it.
   */
  private static final int SMOOTHING = AnalysisClock.samples(0.005);

  private final FineSlope slope;
  private final float[] wave = new float[BEFORE + AFTER];

  SpikeMeasures(SignalBank bank) {
    slope =
        bank.fineSlope(
            (SpikeFeatures.AGE_TICKS + SpikeFeatures.APEX_REACH) * AnalysisClock.TICK + BEFORE);
  }

  /** The peak that an extractor has just described. */
  Peak measure(int lane, SpikeFeatures spike, float prominence, float[] features) {
    long first = spike.apexSample() - BEFORE;
    slope.gather(lane, first, wave);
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
    // A sum of slopes up to a sample is the wave half a sample later.
    return new Peak(
        first + apex + 0.5, Math.abs(top - foot), Float.NaN, Float.NaN, prominence, features);
  }

  private float smoothed(int at) {
    float sum = 0;
    for (int offset = -SMOOTHING; offset <= SMOOTHING; offset++) {
      sum += (SMOOTHING + 1 - Math.abs(offset)) * wave[at + offset];
    }
    return sum;
  }
}
