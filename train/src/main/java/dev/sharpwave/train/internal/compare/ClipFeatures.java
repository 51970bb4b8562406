package dev.sharpwave.train.internal.compare;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.WindowFeatures;

/** Filters a short clip of one channel, and gives its window's 13 features. For one thread. */
final class ClipFeatures {
  private static final int ORDER = 4;
  private static final double HILBERT_CYCLES = 0.9;

  /** Of the band's low edge. By then the filter has forgotten how it started. */
  private static final double SETTLING_CYCLES = 8;

  private final BandPass bandPass;
  private final Hilbert hilbert;
  private final WindowFeatures window;
  private final int settlingSamples;
  private final int delaySamples;

  ClipFeatures(double lowHz, double highHz, double rateHz) {
    bandPass = new BandPass(lowHz, highHz, ORDER, rateHz, 1);
    hilbert =
        new Hilbert(lowHz, highHz, rateHz, (int) Math.round(HILBERT_CYCLES * rateHz / lowHz), 1);
    window = new WindowFeatures(lowHz, highHz, rateHz, 1, 1, PaperFeature.ALL);
    settlingSamples = (int) Math.round(SETTLING_CYCLES * rateHz / lowHz);
    delaySamples =
        hilbert.delaySamples()
            + (int) Math.round(bandPass.groupDelaySamples(Math.sqrt(lowHz * highHz)));
  }

  /** How long before its window's centre a clip starts. */
  int leadSamples() {
    return settlingSamples + window.windowSamples() / 2;
  }

  int clipSamples() {
    return settlingSamples + window.windowSamples() + delaySamples;
  }

  float[] of(float[] clipUv) {
    bandPass.reset();
    hilbert.reset();
    window.reset();
    float[] sample = new float[1];
    for (int i = 0; i < clipUv.length; i++) {
      sample[0] = clipUv[i];
      bandPass.step(sample, hilbert.next());
      if (i >= settlingSamples + delaySamples) {
        hilbert.imaginary(sample);
        window.add(hilbert.real(), sample);
      }
    }
    float[] features = new float[PaperFeature.ALL.size()];
    window.compute(0, features);
    return features;
  }
}
