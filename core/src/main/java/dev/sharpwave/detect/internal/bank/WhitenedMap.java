package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.kernel.internal.Fft;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * Every lane's recent time-frequency map, with each bin divided by its own baseline. Background is
 * then about 1 everywhere, an oscillation an island, a transient a column.
 */
public final class WhitenedMap implements BankStage {
  private static final int SIZE = 64;

  /** The spacing of the bins. */
  public static final float BIN_HZ = (float) AnalysisClock.RATE_HZ / SIZE;

  /** The lowest bin in which an HFO may peak: 75 Hz, the nearest to 80 Hz. */
  public static final int FIRST_HFO_BIN = 4;

  /** The highest bin kept. */
  public static final int LAST_BIN = 28;

  /** The sum of the taper's squares: a bin's mean power for white noise of unit variance. */
  private static final float NOISE_GAIN = SIZE * 3 / 8f;

  /** A column that peaks above this holds an event, and teaches the baseline little. */
  private static final float BUSY_POWER = 12;

  private static final float BUSY_WEIGHT = 0.1f;

  /** What has had no quiet moment for so long is the new background. */
  private static final int MOST_BUSY_HOPS = 150;

  private static final float[] HANN = new float[SIZE];
  private static final float[] MEAN = new float[LAST_BIN - FIRST_HFO_BIN];

  static {
    for (int i = 0; i < SIZE; i++) {
      HANN[i] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (i + 0.5) / SIZE));
    }
    Arrays.fill(MEAN, 1f / MEAN.length);
  }

  private final Rows slope;
  private final Fft fft;
  private final LearningRates learning;
  private final Baseline[] baselines = new Baseline[LAST_BIN];
  private final int lastHfoBin;

  /** A row for each bin from 1 on, hop after hop. */
  private final Rows cells;

  private final Rows peaks;
  private final Rows means;
  private final int[] busyHops;
  private final float[] busyWeights;
  private final float[] weights;
  private final float[] zeros;
  private boolean anyBusy;

  WhitenedMap(SignalBank bank, Band highest) {
    int width = bank.width();
    slope = bank.slope().keep(SIZE);
    fft = new Fft(SIZE, HANN, width);
    learning = bank.learning();
    Arrays.setAll(baselines, bin -> bank.baseline(Baseline.ENVELOPE_SHARE));
    lastHfoBin = (int) Math.round(highest.highHz() / BIN_HZ);
    cells = new Rows(LearningRates.HOPS_PER_ROUND * LAST_BIN, width);
    peaks = new Rows(LearningRates.HOPS_PER_ROUND, width);
    means = new Rows(LearningRates.HOPS_PER_ROUND, width);
    busyHops = new int[width];
    busyWeights = slope.rowOf(1);
    weights = slope.rowOf(0);
    zeros = slope.rowOf(0);
  }

  /** Asks for so many hops before the present one. Returns this. */
  public WhitenedMap keep(int pastHops) {
    cells.keep(pastHops * LAST_BIN);
    peaks.keep(pastHops);
    means.keep(pastHops);
    return this;
  }

  /** The analysis sample at the middle of a hop's window, which ends at the hop's first sample. */
  public static long centreOf(long hop) {
    return hop * AnalysisClock.HOP - SIZE / 2;
  }

  @Override
  public void advance(long firstTick, long endTick) {
    for (long hop = peaks.end(); hop * AnalysisClock.TICKS_PER_HOP < endTick; hop++) {
      fft.transform(slope.ring(), slope.index(hop * AnalysisClock.HOP - SIZE + 1));
      whiten(hop);
      int first = column(hop) + FIRST_HFO_BIN;
      Kernels kernels = cells.kernels();
      kernels.largest(cells.ring(), first, lastHfoBin - FIRST_HFO_BIN + 1, peaks.next());
      kernels.fir(MEAN, cells.ring(), first, 0, means.next());
      weigh(peaks.at(hop));
    }
  }

  private void whiten(long hop) {
    cells.kernels().addProduct(zeros, learning.weights(hop), busyWeights, weights);
    cells.extendTo((hop + 1) * LAST_BIN);
    for (int bin = 1, column = column(hop); bin <= LAST_BIN; bin++) {
      float[] cell = cells.ring()[column + bin];
      baselines[bin - 1].learn(hop, weights, fft.real(bin), fft.imaginary(bin), cell);
    }
  }

  /** A plain median would rise in a run of ripples, and hide the later ones. */
  private void weigh(float[] highest) {
    if (!anyBusy && cells.kernels().firstAbove(highest, BUSY_POWER, 0) == highest.length) {
      return;
    }
    anyBusy = false;
    for (int lane = 0; lane < highest.length; lane++) {
      if (highest[lane] > BUSY_POWER && learning.hasLearned(lane, MOST_BUSY_HOPS)) {
        anyBusy = true;
        busyHops[lane] = Math.min(MOST_BUSY_HOPS, busyHops[lane]) + 1;
        busyWeights[lane] = busyHops[lane] > MOST_BUSY_HOPS ? 1 : BUSY_WEIGHT;
      } else {
        busyHops[lane] = 0;
        busyWeights[lane] = 1;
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
    return means.at(hop)[lane];
  }

  /** One cell, in means of its bin's background. */
  public float at(int lane, long hop, int bin) {
    return cells.ring()[column(hop) + bin][lane];
  }

  /** Fills {@code out} with one lane's cells, by bin from 1 on. */
  public void gather(int lane, long hop, float[] out) {
    float[][] rows = cells.ring();
    for (int bin = 1, column = column(hop); bin <= LAST_BIN; bin++) {
      out[bin] = rows[column + bin][lane];
    }
  }

  /** Where a hop's bin 0 would lie in the ring. */
  private int column(long hop) {
    return cells.index(hop * LAST_BIN - 1);
  }

  /** The background's power per sample, were it as strong at all frequencies as in this bin. */
  public float noiseDensity(int lane, int bin) {
    return baselines[bin - 1].mean(lane) * (1 / NOISE_GAIN);
  }

  /** Whether no neighbour among the HFO bins is higher than a cell of this gathered column. */
  public boolean isSummit(int lane, long hop, int bin, float[] column) {
    float value = column[bin];
    // The lowest bin lies under the band, and a spike's skirt there must not hide the next one.
    int lowest = bin == FIRST_HFO_BIN + 1 ? bin : bin - 1;
    if (column[lowest] > value || column[bin + 1] > value) {
      return false;
    }
    for (int other = lowest; other <= bin + 1; other++) {
      if (at(lane, hop - 1, other) >= value || at(lane, hop + 1, other) > value) {
        return false;
      }
    }
    return true;
  }
}
