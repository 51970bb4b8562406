package dev.sharpwave.detect.internal.spike.scalp;

import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.dsp.internal.SpikeWavelets;
import dev.sharpwave.dsp.internal.Stretches;
import java.util.Arrays;

/** How every channel takes part in one channel's peak, and the source that they show together. */
final class Field {
  /** The index of the peak in each signal here. Before it is room for three slow heartbeats. */
  static final int PEAK = SlopeHistory.points(3.75);

  /** A peak is judged 0.2 s after it, and only that much is sure to have arrived. */
  static final int LENGTH = PEAK + SlopeHistory.points(0.19);

  static final int NEAR = SlopeHistory.points(0.045);
  private static final int WAVE_FROM = PEAK - SlopeHistory.points(0.15);

  /** On the slope, a Mexican hat of the width of a spike. */
  private static final float[] SHARPENER = SpikeWavelets.onSlope(1.6, 5);

  private static final float LEVEL_KEEP = 0.94f; // A high-pass at 1.5 Hz.
  private static final int NOISE_STRIDE = 4;

  /** Each channel's sharp part as a multiple of the peak's, and the correlation of the two. */
  final float[] gains;

  final float[] likeness;

  /** The same for the whole wave, with what comes before and after. */
  final float[] waveGains;

  final float[] waveLikeness;

  /** Each channel's sharp part near the peak, and then in the last second, over its usual size. */
  final float[] rises;

  final float[] unrest;

  /** The channels' sharp parts and waves, each weighted by its share of the peak over its noise. */
  final float[] sourceSharp = new float[LENGTH];

  final float[] sourceWave = new float[LENGTH];

  /** Whether a channel had a signal. All else is zero for one that had none. */
  final boolean[] sound;

  private final SlopeHistory history;
  private final float[] slope = new float[LENGTH];
  private final float[] sharp = new float[LENGTH];
  private final float[] wave = new float[LENGTH];
  private final float[] ownSharp = new float[LENGTH];
  private final float[] ownWave = new float[LENGTH];
  private final float[] sizes = new float[PEAK / NOISE_STRIDE];

  Field(SlopeHistory history) {
    this.history = history;
    int channels = history.channelCount();
    gains = new float[channels];
    likeness = new float[channels];
    waveGains = new float[channels];
    waveLikeness = new float[channels];
    rises = new float[channels];
    unrest = new float[channels];
    sound = new boolean[channels];
  }

  void measure(int channel, double peakSample) {
    long first = Math.round(peakSample / SlopeHistory.POINT_SAMPLES) - PEAK;
    filter(channel, first, ownSharp, ownWave);
    float polarity = ownSharp[PEAK] < 0 ? -1 : 1;
    float ownSharpEnergy = dot(ownSharp, ownSharp, PEAK - NEAR, PEAK + NEAR + 1);
    float ownWaveEnergy = dot(ownWave, ownWave, WAVE_FROM, LENGTH);
    Arrays.fill(sourceSharp, 0);
    Arrays.fill(sourceWave, 0);
    for (int c = 0; c < gains.length; c++) {
      filter(c, first, sharp, wave);
      float usual = usualSize(sharp);
      float energy = dot(sharp, sharp, PEAK - NEAR, PEAK + NEAR + 1);
      sound[c] = usual > 0 && energy > 0;
      float shared = dot(sharp, ownSharp, PEAK - NEAR, PEAK + NEAR + 1);
      float waveShared = dot(wave, ownWave, WAVE_FROM, LENGTH);
      gains[c] = ratio(shared, ownSharpEnergy);
      likeness[c] = ratio(shared, Math.sqrt((double) energy * ownSharpEnergy));
      waveGains[c] = ratio(waveShared, ownWaveEnergy);
      waveLikeness[c] =
          ratio(waveShared, Math.sqrt((double) dot(wave, wave, WAVE_FROM, LENGTH) * ownWaveEnergy));
      rises[c] = ratio(Math.sqrt(energy / (2 * NEAR + 1)), usual);
      int second = SlopeHistory.points(1);
      unrest[c] =
          ratio(Math.sqrt(dot(sharp, sharp, WAVE_FROM - second, WAVE_FROM) / second), usual);
      float weight = ratio(polarity * gains[c] * Math.abs(likeness[c]), (double) usual * usual);
      for (int i = 0; i < LENGTH; i++) {
        sourceSharp[i] += weight * sharp[i];
        sourceWave[i] += weight * wave[i];
      }
    }
  }

  private void filter(int channel, long first, float[] sharpOut, float[] waveOut) {
    history.gather(channel, first, slope);
    float[] x = slope;
    float[] k = SHARPENER;
    float level = 0;
    // In one loop, since each step of the level must wait for the last, and the sum need not.
    for (int i = 0; i < LENGTH; i++) {
      level = LEVEL_KEEP * level + x[i];
      waveOut[i] = level;
      if (i >= k.length && i < LENGTH - k.length) {
        sharpOut[i] =
            k[0] * (x[i] - x[i + 1])
                + k[1] * (x[i - 1] - x[i + 2])
                + k[2] * (x[i - 2] - x[i + 3])
                + k[3] * (x[i - 3] - x[i + 4])
                + k[4] * (x[i - 4] - x[i + 5]);
      }
    }
  }

  /** The median size before the peak, of the points that had a signal. */
  float usualSize(float[] signal) {
    int count = 0;
    for (int i = 0; i < sizes.length; i++) {
      sizes[count] = Math.abs(signal[i * NOISE_STRIDE]);
      count += sizes[count] > 0 ? 1 : 0;
    }
    return count == 0 ? 0 : Quantiles.select(sizes, count, count / 2);
  }

  static float dot(float[] a, float[] b, int from, int to) {
    return Stretches.dot(a, from, b, from, to - from);
  }

  private static float ratio(double above, double below) {
    return below > 0 ? (float) (above / below) : 0;
  }
}
