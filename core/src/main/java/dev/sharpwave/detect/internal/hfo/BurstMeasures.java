package dev.sharpwave.detect.internal.hfo;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.notice.Peak;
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

  private BurstMeasures() {}

  /** The peak of a burst in a signal that was recorded at {@code rateHz}. */
  static Peak measure(Demodulation burst, double rateHz, float prominence) {
    float[] envelope = burst.envelope;
    int top = burst.top();
    int from = burst.edge(-1, 0.5f);
    int to = burst.edge(1, 0.5f);
    double weights = 0;
    double centre = 0;
    double along = 0;
    double across = 0;
    for (int p = from; p <= to; p++) {
      double weight = envelope[p] - envelope[top] / 2;
      weights += weight;
      centre += weight * p;
      if (p > 0) {
        along += burst.re[p] * burst.re[p - 1] + burst.im[p] * burst.im[p - 1];
        across += burst.im[p] * burst.re[p - 1] - burst.re[p] * burst.im[p - 1];
      }
    }
    double turnPerSample = StrictMath.atan2(across, along) / Demodulation.STEP;
    double hz = burst.hz() + turnPerSample * AnalysisClock.RATE_HZ / (2 * Math.PI);

    // The smoothing made the burst longer and lower, by the same ratio.
    double seenWidth = (to - from + 1) * Demodulation.STEP;
    double smoothing = TRIANGLE_WIDTH_SQUARED * burst.smoothingSamples() * burst.smoothingSamples();
    double width =
        Math.sqrt(Math.max(seenWidth * seenWidth / 2, seenWidth * seenWidth - smoothing));
    double slopeUv = 2 * envelope[top] / burst.scale() * seenWidth / width;
    return new Peak(
        burst.sampleOf(centre / weights),
        (float) (slopeUv / BankDesign.gain(rateHz, hz)),
        (float) hz,
        (float) (LENGTH_IN_WIDTHS * width * hz / AnalysisClock.RATE_HZ),
        prominence,
        Peak.NO_FEATURES);
  }
}
