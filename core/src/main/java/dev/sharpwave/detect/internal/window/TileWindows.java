package dev.sharpwave.detect.internal.window;

import dev.sharpwave.detect.internal.bank.InputHum;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.frontend.InputSlope;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.PaperFeatures;
import dev.sharpwave.feature.internal.WindowSums;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One tile's part of a host's windows, at the signal's own rate. */
public final class TileWindows {
  /** The baseline's step for each second, which gives it a time constant of about 6 s. */
  private static final double BASELINE_STEP_PER_SECOND = 0.33;

  private static final float LARGEST_BASELINE_STEP = 0.8f;

  private final int firstChannel;
  private final int lanes;
  private final InputSlope input;
  private final @Nullable InputHum hum;

  /** The input's slope less the hum. Unlike the input, it has no padding, and it has the gaps. */
  private final Rows slope;

  private final AnalyticBand[] bands;
  private final WindowSums[] sums;
  private final int delayFrames;
  private final float baselineStep;
  private final float[][] baselines;
  private final int[][] learned;
  private final long[] lastInvalid;
  private final float[] ones;

  TileWindows(WindowBatch.Layout layout, SignalBank bank, int firstChannel, int lanes) {
    this.firstChannel = firstChannel;
    this.lanes = lanes;
    double rateHz = layout.channels().sampleRateHz();
    input = bank.input();
    hum = bank.hum();
    slope = new Rows(input.rows().longestRun(), bank.width());
    bands = new AnalyticBand[layout.bands()];
    Arrays.setAll(
        bands, b -> AnalyticBand.ofSlope(slope, rateHz, layout.lowHz(b), layout.highHz(b)));
    delayFrames = IntStream.range(0, bands.length).map(this::delayFrames).max().orElseThrow();
    sums = new WindowSums[bands.length];
    Arrays.setAll(sums, b -> new WindowSums(bands[b], delayFrames - delayFrames(b)));
    baselineStep = (float) (BASELINE_STEP_PER_SECOND * layout.hopFrames() / rateHz);
    baselines = new float[bands.length][lanes];
    learned = new int[bands.length][lanes];
    lastInvalid = new long[lanes];
    Arrays.fill(lastInvalid, Long.MIN_VALUE);
    ones = slope.rowOf(1);
  }

  /** By how many frames the slowest band is late. */
  int delayFrames() {
    return delayFrames;
  }

  private int delayFrames(int band) {
    return bands[band].reach() + bands[band].groupDelayRows();
  }

  /** Takes the frames of the bank's last pass. */
  public void add(int frames) {
    Rows in = input.rows();
    long first = in.end() - frames;
    for (long frame = first; frame < in.end(); frame++) {
      float[] row = slope.next();
      if (hum != null && hum.cancelling(frame, row)) {
        in.kernels().addProduct(in.at(frame), ones, row, row);
      } else {
        System.arraycopy(in.at(frame), 0, row, 0, row.length);
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      if (input.lastInvalid(lane) >= first) {
        lastInvalid[lane] = input.lastInvalid(lane) + slope.end() - in.end();
      }
    }
    advance();
  }

  /** Takes a frame at which every lane keeps its level. */
  void hold() {
    Arrays.fill(slope.next(), 0);
    advance();
  }

  private void advance() {
    for (AnalyticBand band : bands) {
      band.advance();
    }
  }

  /**
   * Measures a band in the newest window.
   *
   * @param framesSinceHole for each channel, from its last missing or bridged frame to the onset
   */
  void measure(WindowBatch batch, int band, long[] framesSinceHole, @Nullable PaperFeatures paper) {
    AnalyticBand filtered = bands[band];
    WindowSums window = sums[band];
    long onset = slope.end() - delayFrames - filtered.windowRows();
    long end = slope.end() - delayFrames + filtered.groupDelayRows();
    int reach = delayFrames(band);
    window.measure(end);
    float[] out = batch.values;
    for (int lane = 0; lane < lanes; lane++) {
      int at = batch.indexOf(firstChannel + lane, band);
      boolean sound =
          framesSinceHole[firstChannel + lane] > reach && lastInvalid[lane] < onset - reach;
      out[at + WindowBatch.RMS] = window.rms(lane);
      out[at + WindowBatch.ENVELOPE_MEAN] = window.envelopeMean(lane);
      out[at + WindowBatch.ENVELOPE_MAX] = window.envelopeMax(lane);
      out[at + WindowBatch.FREQUENCY] = window.frequencyHz(lane);
      out[at + WindowBatch.LINE_LENGTH] = window.lineLength(lane);
      out[at + WindowBatch.OVER_BASELINE] =
          overBaseline(baselines[band], learned[band], lane, window.envelopeMean(lane), sound);
      out[at + WindowBatch.TOUCHES_GAP] = sound ? 0 : 1;
      if (paper != null) {
        paper.compute(filtered, lane, end, out, at + WindowBatch.MEASURES.size());
      }
    }
  }

  /** A smooth running median of the windows, whose hop is the host's choice. */
  private float overBaseline(float[] levels, int[] counts, int lane, float mean, boolean sound) {
    float level = counts[lane] == 0 ? mean : levels[lane];
    if (sound && mean > 0) {
      counts[lane] = Math.min(Integer.MAX_VALUE - 1, counts[lane] + 1);
      float step = Math.min(LARGEST_BASELINE_STEP, Math.max(baselineStep, 2f / counts[lane]));
      levels[lane] = level + level * step * (mean - level) / (mean + level);
    }
    return level > 0 ? mean / level : 0;
  }
}
