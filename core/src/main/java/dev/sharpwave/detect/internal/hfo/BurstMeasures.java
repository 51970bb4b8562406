package dev.sharpwave.detect.internal.hfo;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.dsp.internal.Quantiles;
import dev.sharpwave.feature.internal.AnalysisClock;

/** Measures the oscillation at the top of a demodulated window. */
final class BurstMeasures {
  /**
   * A triangle that reaches one sample each way has this squared width at half height, were it a
   * bell.
   */
  private static final double TRIANGLE_WIDTH_SQUARED = 8 * Math.log(2) / 6;

  /** A burst lasts about twice as long as it stays above half its height. */
  private static final double LENGTH_IN_WIDTHS = 2;

  /**
   * The cusp of a spike may own the top, so a burst also lasts while it is above this share of
   * that.
   */
  private static final float FLANK_SHARE = 0.12f;

  /** And above this multiple of the window's lower quartile. */
  private static final float OVER_NOISE = 2;

  private final float[] spare = new float[Demodulation.POINTS];

  /** The peak of a burst in a signal that was recorded at {@code rateHz}. */
  Peak measure(Demodulation burst, double rateHz, float prominence) {
    float[] envelope = burst.envelope;
    int top = burst.top();
    int from = burst.edge(-1, 0.5f);
    int to = burst.edge(1, 0.5f);
    double weights = 0;
    double centre = 0;

    for (int p = from; p <= to; p++) {
      double weight = envelope[p] - envelope[top] / 2;
      weights += weight;
      centre += weight * p;
    }
    System.arraycopy(envelope, 0, spare, 0, spare.length);
    float flank =
        Math.min(
            0.5f,
            Math.max(
                FLANK_SHARE,
                OVER_NOISE
                    * Quantiles.select(spare, spare.length, spare.length / 4)
                    / envelope[top]));
    int first = burst.edge(-1, flank);
    int last = burst.edge(1, flank);
    double along = 0;
    double across = 0;
    for (int p = Math.max(1, first); p <= last; p++) {
      along += (burst.re[p] * burst.re[p - 1] + burst.im[p] * burst.im[p - 1]) / envelope[p];
      across += (burst.im[p] * burst.re[p - 1] - burst.re[p] * burst.im[p - 1]) / envelope[p];
    }
    double turnPerSample = StrictMath.atan2(across, along) / Demodulation.STEP;
    double hz = burst.hz() + turnPerSample * AnalysisClock.RATE_HZ / (2 * Math.PI);

    // The smoothing made the burst longer and lower, by the same ratio.
    double seenWidth = (to - from + 1) * Demodulation.STEP;
    double smoothing = TRIANGLE_WIDTH_SQUARED * burst.smoothingSamples() * burst.smoothingSamples();
    double width =
        Math.sqrt(Math.max(seenWidth * seenWidth / 2, seenWidth * seenWidth - smoothing));
    double slopeUv = 2 * envelope[top] / burst.scale() * seenWidth / width;
    double length =
        Math.max(
            LENGTH_IN_WIDTHS * width,
            (last - first + 1) * Demodulation.STEP - burst.smoothingSamples());
    return new Peak(
        burst.sampleOf(centre / weights),
        (float) (slopeUv / BankDesign.gain(rateHz, hz)),
        (float) hz,
        (float) (length * hz / AnalysisClock.RATE_HZ),
        prominence,
        Peak.NO_FEATURES);
  }
}
