package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.Lanewise;
import dev.sharpwave.dsp.internal.Learning;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.Stft;
import java.util.Arrays;

/**
 * The last third of a second of every lane's time-frequency map, with each bin divided by its own
 * baseline. Background is then about 1 everywhere, an oscillation an island, a transient a column.
 */
public final class WhitenedMap {
  /** The spacing of the bins. */
  public static final float BIN_HZ = (float) Analysis.RATE_HZ / Stft.SIZE;

  /** The lowest bin in which an HFO may peak: 75 Hz, the nearest to 80 Hz. */
  public static final int FIRST_HFO_BIN = 4;

  /** The highest bin kept. */
  public static final int LAST_BIN = 28;

  static final int HOPS = 32;

  private final Stft stft;
  private final Rows[] bins = new Rows[LAST_BIN + 1];
  private final Baseline[] baselines = new Baseline[LAST_BIN + 1];
  private final Rows peaks;
  private final Rows means;
  private final int lastHfoBin;

  /** A map whose HFO bins end at {@code highHz}. */
  public WhitenedMap(double highHz, Learning learning, int lanes) {
    lastHfoBin = (int) Math.round(highHz / BIN_HZ);
    stft = new Stft(lanes);
    for (int bin = 1; bin <= LAST_BIN; bin++) {
      bins[bin] = new Rows(HOPS, lanes);
      baselines[bin] = new Baseline(learning, Baseline.ENVELOPE_SHARE);
    }
    peaks = new Rows(HOPS, lanes);
    means = new Rows(HOPS, lanes);
  }

  /** The analysis sample at the middle of a hop's window. */
  public static long centreOf(long hop) {
    return hop * Analysis.HOP - Stft.SIZE / 2;
  }

  /** Adds the column whose window ends at the first sample of {@code hop}. */
  public void add(Rows slope, long hop) {
    stft.transform(slope, hop * Analysis.HOP);
    for (int bin = 1; bin <= LAST_BIN; bin++) {
      float[] row = bins[bin].at(hop);
      stft.power(bin, row);
      baselines[bin].update(row);
      baselines[bin].normalise(row, row);
    }
    float[] peak = peaks.at(hop);
    float[] mean = means.at(hop);
    Arrays.fill(peak, 0);
    for (int bin = FIRST_HFO_BIN; bin <= lastHfoBin; bin += 2) {
      Lanewise.max(peak, bins[bin].at(hop), bins[Math.min(bin + 1, lastHfoBin)].at(hop), peak);
    }
    // Neighbouring bins overlap so much that every second one is enough for a mean.
    Arrays.fill(mean, 0);
    for (int bin = FIRST_HFO_BIN + 1; bin < LAST_BIN; bin += 2) {
      Lanewise.leak(mean, 1, bins[bin].at(hop), 2f / (LAST_BIN - FIRST_HFO_BIN));
    }
  }

  /** The highest bin in which an HFO may peak. */
  public int lastHfoBin() {
    return lastHfoBin;
  }

  /** Each lane's largest value among the HFO bins. */
  public float[] peaks(long hop) {
    return peaks.at(hop);
  }

  /** One lane's mean over frequency. */
  public float mean(int lane, long hop) {
    return means.at(hop)[lane];
  }

  /** One cell, in means of its bin's background. */
  public float at(int lane, long hop, int bin) {
    return bins[bin].at(hop)[lane];
  }

  /** The background's power per sample, were it as strong at all frequencies as in this bin. */
  public float noiseDensity(int lane, int bin) {
    return baselines[bin].mean(lane) / Stft.NOISE_GAIN;
  }

  /** Whether no neighbour among the HFO bins is higher than this cell. */
  public boolean isSummit(int lane, long hop, int bin) {
    float value = at(lane, hop, bin);
    // The lowest bin lies under the band, and a spike's skirt there must not hide the next one.
    int lowest = bin == FIRST_HFO_BIN + 1 ? bin : bin - 1;
    for (int other = lowest; other <= bin + 1; other++) {
      if (at(lane, hop - 1, other) >= value
          || at(lane, hop, other) > value
          || at(lane, hop + 1, other) > value) {
        return false;
      }
    }
    return true;
  }
}
