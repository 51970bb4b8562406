package dev.sharpwave.detect.internal.bank;

import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.feature.internal.WindowSums;

/**
 * The features of the 150 ms of a band around a candidate: those that a host's windows have, but of
 * the slope, and with sizes in units of the background.
 */
public final class CandidateWindow {
  private final Envelope envelope;
  private final WindowSums sums;
  private final double rowsPerSample;
  private final int afterRows;

  /** For candidates up to so many samples old. */
  public CandidateWindow(SignalBank bank, Band of, int pastSamples) {
    envelope = bank.envelope(of);
    AnalyticBand band = envelope.band();
    rowsPerSample = band.rateHz() / AnalysisClock.RATE_HZ;
    afterRows = band.groupDelayRows() + (band.windowRows() + 1) / 2;
    sums =
        new WindowSums(
            band, Math.max(0, (int) (pastSamples * rowsPerSample) - afterRows) + 2 * band.reach());
  }

  /** Puts those of the window around a sample, which must have come by the present tick. */
  public void put(int lane, long sample, long presentTick, FeatureVector out) {
    long end = (long) (sample * rowsPerSample) + afterRows;
    sums.measure(lane, Math.min(end, envelope.newestInstant(presentTick) + 1));
    float unit = 1 / (float) Math.sqrt(envelope.background(lane));
    out.putLog("window_rms", unit * sums.rms(lane));
    out.putLog("window_envelope_mean", unit * sums.envelopeMean(lane));
    out.putLog("window_envelope_max", unit * sums.envelopeMax(lane));
    out.put("window_frequency_hz", sums.frequencyHz(lane));
    out.putLog("window_line_length", unit * sums.lineLength(lane));
  }
}
