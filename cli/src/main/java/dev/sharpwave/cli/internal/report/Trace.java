package dev.sharpwave.cli.internal.report;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import java.util.Arrays;

/**
 * A stretch of one channel around an event. Where there is no signal it holds NaN.
 *
 * @param startSeconds the time of the first sample, counted from the event's onset
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Trace(float[] microvolts, double rateHz, double startSeconds) {
  private static final int ORDER = 3;
  private static final int RESAMPLER_REACH_SAMPLES = 7;

  /** The nearest sample to a time. */
  int index(double seconds) {
    long index = Math.round((seconds - startSeconds) * rateHz);
    return (int) Math.max(0, Math.min(microvolts.length - 1, index));
  }

  double seconds(int index) {
    return startSeconds + index / rateHz;
  }

  /** Filters forward and then backward, which cancels the delay at every frequency. */
  Trace bandPassed(double lowHz, double highHz) {
    float[] samples = bridged();
    var filter = new BandPass(lowHz, highHz, ORDER, rateHz, 1);
    float[] row = new float[1];
    for (int pass = 0; pass < 2; pass++) {
      filter.reset();
      for (int i = 0; i < samples.length; i++) {
        int at = pass == 0 ? i : samples.length - 1 - i;
        row[0] = samples[at];
        filter.step(row, row);
        samples[at] = row[0];
      }
    }
    return withHoles(samples, rateHz);
  }

  /** At no more than this rate. In floats, a filter far below the rate is unstable. */
  Trace slowedTo(double mostHz) {
    if (rateHz <= mostHz) {
      return this;
    }
    float[] samples = bridged();
    var resampler = new Resampler(rateHz, mostHz, mostHz / 2, RESAMPLER_REACH_SAMPLES / mostHz, 1);
    var rows = new Rows(resampler.depth() + 1, 1);
    float[] slow = new float[(int) Math.ceil(samples.length * mostHz / rateHz)];
    float[] row = new float[1];
    int done = 0;
    for (int i = 0; done < slow.length; i++) {
      // The resampler takes the past as zero, so the first level is taken off and put back.
      rows.at(i)[0] = samples[Math.min(i, samples.length - 1)] - samples[0];
      while (done < slow.length && resampler.ready(i)) {
        resampler.take(rows, row);
        slow[done++] = row[0] + samples[0];
      }
    }
    return withHoles(slow, mostHz);
  }

  /** A copy with straight lines across the holes, since a step would ring like an HFO. */
  float[] bridged() {
    float[] samples = microvolts.clone();
    int last = -1;
    for (int i = 0; i < samples.length; i++) {
      if (!Float.isNaN(samples[i])) {
        float from = samples[last < 0 ? i : last];
        for (int hole = last + 1; hole < i; hole++) {
          samples[hole] = from + (samples[i] - from) * (hole - last) / (i - last);
        }
        last = i;
      }
    }
    Arrays.fill(samples, last + 1, samples.length, last < 0 ? 0 : samples[last]);
    return samples;
  }

  private Trace withHoles(float[] samples, double newRateHz) {
    for (int i = 0; i < samples.length; i++) {
      if (Float.isNaN(microvolts[index(startSeconds + i / newRateHz)])) {
        samples[i] = Float.NaN;
      }
    }
    return new Trace(samples, newRateHz, startSeconds);
  }
}
