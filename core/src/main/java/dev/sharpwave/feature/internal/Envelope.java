package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.dsp.internal.LearningRates;
import dev.sharpwave.dsp.internal.Rows;

/** Band-pass, Hilbert and baseline in a row: a band's recent power, in means of its background. */
public final class Envelope {
  private static final int ORDER = 2;

  private final BandPass bandPass;
  private final Hilbert hilbert;
  private final Baseline baseline;
  private final Rows history;
  private final double delaySamples;

  /** An envelope of rows that come at {@code rateHz}, kept for {@code depth} ticks. */
  public Envelope(
      Band band, double rateHz, int hilbertReach, int depth, LearningRates learning, int lanes) {
    bandPass = new BandPass(band.lowHz(), band.highHz(), ORDER, rateHz, lanes);
    hilbert = new Hilbert(band.lowHz(), band.highHz(), rateHz, hilbertReach, lanes);
    baseline = new Baseline(learning, Baseline.ENVELOPE_SHARE);
    history = new Rows(depth, lanes);
    delaySamples =
        hilbert.delaySamples() + bandPass.groupDelaySamples((band.lowHz() + band.highHz()) / 2);
  }

  /** Takes the next row of signal. */
  public void step(float[] row) {
    bandPass.step(row, hilbert.next());
  }

  /** Stores the present power as that of {@code tick}. */
  public void measure(long tick) {
    float[] power = history.at(tick);
    hilbert.power(power);
    if (tick % AnalysisClock.TICKS_PER_HOP == 0) {
      baseline.update(power);
    }
    baseline.normalise(power, power);
  }

  /** Every lane's power at a recent tick. */
  public float[] powers(long tick) {
    return history.at(tick);
  }

  /** One lane's power at a recent tick. */
  public float at(int lane, long tick) {
    return history.at(tick)[lane];
  }

  /** The mean power of one lane's background. */
  public float background(int lane) {
    return baseline.mean(lane);
  }

  /** How many rows the power lags the signal. */
  public double delaySamples() {
    return delaySamples;
  }
}
