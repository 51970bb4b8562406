package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.Arrays;

/**
 * Reads stretches of one lane's slope at the rate of the clock, for a candidate's features. If the
 * bank runs slower than that, only these stretches are interpolated.
 */
public final class FineSlope {
  private static final int REACH_ROWS = 4;

  private final Rows slope;
  private final int factor;
  private final float[][] phases;
  private final float[] rows;

  FineSlope(Rows slope, int rateHz, int pastSamples) {
    factor = AnalysisClock.RATE_HZ / rateHz;
    this.slope = slope.keep(pastSamples / factor + (factor == 1 ? 0 : REACH_ROWS + 1));
    phases = new float[factor][];
    rows = new float[factor == 1 ? 0 : AnalysisClock.WINDOW / factor + 2 * REACH_ROWS + 1];
    if (factor > 1) {
      double reachSeconds = (double) REACH_ROWS / rateHz;
      var up =
          new Resampler(rateHz, AnalysisClock.RATE_HZ, rateHz / 2.0, reachSeconds, 1.0 / factor);
      Arrays.setAll(phases, up::taps);
    }
  }

  /** Fills {@code out}, of a window at most, from a sample that lies well in the past. */
  public void gather(int lane, long first, float[] out) {
    gather(lane, first, out, Long.MAX_VALUE);
  }

  /** The same up to a sample that may be the newest. What would follow it counts as unchanged. */
  public void gatherUpTo(int lane, long last, float[] out) {
    gather(lane, last - out.length + 1, out, Math.floorDiv(last, factor));
  }

  private void gather(int lane, long first, float[] out, long newestRow) {
    if (factor == 1) {
      slope.gather(lane, first, out);
      return;
    }
    long firstRow = Math.floorDiv(first, factor) + 1 - REACH_ROWS;
    long lastRow = Math.floorDiv(first + out.length - 1, factor) + REACH_ROWS;
    int known = (int) (Math.min(lastRow, newestRow) - firstRow + 1);
    slope.gather(lane, firstRow, rows, known);
    Arrays.fill(rows, known, rows.length, rows[known - 1]);
    int phase = Math.floorMod(first, factor);
    for (int i = 0; i < factor; i++) {
      interpolate(phases[(phase + i) % factor], (phase + i) / factor, out, i);
    }
  }

  /** Writes every sample of one phase. */
  private void interpolate(float[] taps, int firstRow, float[] out, int first) {
    float[] x = rows;
    for (int i = first, at = firstRow; i < out.length; i += factor, at++) {
      out[i] =
          (taps[0] * x[at] + taps[1] * x[at + 1] + (taps[2] * x[at + 2] + taps[3] * x[at + 3]))
              + (taps[4] * x[at + 4]
                  + taps[5] * x[at + 5]
                  + (taps[6] * x[at + 6] + taps[7] * x[at + 7]));
    }
  }
}
