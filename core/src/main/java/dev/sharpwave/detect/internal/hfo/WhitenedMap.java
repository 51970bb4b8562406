package dev.sharpwave.detect.internal.hfo;

import dev.sharpwave.dsp.internal.BandReducer;
import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.kernel.internal.Stft;

/**
 * The last third of a second of every lane's time-frequency map, with each bin divided by its own
 * baseline. Background is then about 1 everywhere, an oscillation an island, a transient a column.
 */
public final class WhitenedMap {
  /** The spacing of the bins. */
  public static final float BIN_HZ = (float) AnalysisClock.RATE_HZ / Stft.SIZE;

  /** The lowest bin in which an HFO may peak: 75 Hz, the nearest to 80 Hz. */
  public static final int FIRST_HFO_BIN = 4;

  /** The highest bin kept. */
  public static final int LAST_BIN = 28;

  static final int HOPS = 32;
  private static final int MEAN_BINS = LAST_BIN - FIRST_HFO_BIN;

  /** A column that peaks above this holds an event, and teaches the baseline little. */
  private static final float BUSY_POWER = 12;

  private static final float BUSY_WEIGHT = 0.1f;

  /** What has had no quiet moment for so long is the new background. */
  private static final int MOST_BUSY_HOPS = 150;

  private final LearningRates learning;
  private final int[] busyHops;
  private final Stft stft;
  private final int lanes;
  private final Rows columns;
  private final Baseline baseline;
  private final BandReducer fold;
  private final SeparateSteps steps;
  private final Rows peaks;
  private final Rows sums;
  private final int lastHfoBin;

  /** A map of a signal, whose HFO bins end at {@code highHz}. */
  public WhitenedMap(Rows slope, double highHz, LearningRates learning, int lanes) {
    lastHfoBin = (int) Math.round(highHz / BIN_HZ);
    stft = Kernels.CHOSEN.stft(lanes);
    this.lanes = lanes;
    this.learning = learning;
    busyHops = new int[lanes];
    columns = new Rows(HOPS, LAST_BIN * lanes);
    baseline = new Baseline(learning, Baseline.ENVELOPE_SHARE, LAST_BIN);
    fold = new BandReducer(MEAN_BINS, lanes);
    peaks = new Rows(HOPS, lanes);
    sums = new Rows(HOPS, lanes);
    steps =
        new SeparateSteps(
            hop -> stft.transform(slope.ring(), hop * AnalysisClock.HOP, columns.at(hop)),
            this::whiten,
            this::summarise,
            this::weigh);
  }

  /** The analysis sample at the middle of a hop's window. */
  public static long centreOf(long hop) {
    return hop * AnalysisClock.HOP - Stft.SIZE / 2;
  }

  /** Adds the column whose window ends at the first sample of {@code hop}. */
  public void add(long hop) {
    steps.run(hop);
  }

  private void whiten(long hop) {
    baseline.update(columns.at(hop));
    baseline.normalise(columns.at(hop), columns.at(hop));
  }

  private void summarise(long hop) {
    float[] column = columns.at(hop);
    fold.max(column, FIRST_HFO_BIN - 1, lastHfoBin - FIRST_HFO_BIN + 1, peaks.at(hop));
    fold.sum(column, FIRST_HFO_BIN - 1, MEAN_BINS, sums.at(hop));
  }

  /** A plain median would rise in a run of ripples, and hide the later ones. */
  private void weigh(long hop) {
    float[] highest = peaks.at(hop);
    for (int lane = 0; lane < lanes; lane++) {
      if (highest[lane] > BUSY_POWER && learning.hasLearned(lane, MOST_BUSY_HOPS)) {
        if (busyHops[lane] <= MOST_BUSY_HOPS && busyHops[lane]++ % MOST_BUSY_HOPS == 0) {
          baseline.weigh(lane, busyHops[lane] == 1 ? BUSY_WEIGHT : 1);
        }
      } else if (busyHops[lane] > 0) {
        busyHops[lane] = 0;
        baseline.weigh(lane, 1);
      }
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
    return sums.at(hop)[lane] * (1f / MEAN_BINS);
  }

  /** One cell, in means of its bin's background. */
  public float at(int lane, long hop, int bin) {
    return columns.at(hop)[(bin - 1) * lanes + lane];
  }

  /** The background's power per sample, were it as strong at all frequencies as in this bin. */
  public float noiseDensity(int lane, int bin) {
    return baseline.mean((bin - 1) * lanes + lane) / Stft.NOISE_GAIN;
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
