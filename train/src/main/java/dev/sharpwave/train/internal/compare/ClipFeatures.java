package dev.sharpwave.train.internal.compare;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.PaperFeatures;

/** Filters a short clip of one channel, and gives its window's 13 features. For one thread. */
final class ClipFeatures {
  /** Of the band's low edge. By then the filter has forgotten how it started. */
  private static final double SETTLING_CYCLES = 8;

  private final AnalyticBand band;
  private final PaperFeatures paper;
  private final int settlingSamples;

  ClipFeatures(double lowHz, double highHz, double rateHz) {
    band = AnalyticBand.ofSlope(new Rows(1, 1), rateHz, lowHz, highHz);
    paper = new PaperFeatures(lowHz, highHz, rateHz);
    settlingSamples = (int) Math.round(SETTLING_CYCLES * rateHz / lowHz);
  }

  /** How long before its window's centre a clip starts. */
  int leadSamples() {
    return settlingSamples + band.windowRows() / 2;
  }

  int clipSamples() {
    return settlingSamples + band.windowRows() + band.reach() + band.groupDelayRows();
  }

  float[] of(float[] clipUv) {
    var slope = new Rows(clipUv.length, 1);
    var filtered = AnalyticBand.ofSlope(slope, band.rateHz(), band.lowHz(), band.highHz());
    filtered.keepWindows(0);
    for (int i = 0; i < clipUv.length; i++) {
      slope.next()[0] = clipUv[i] - clipUv[Math.max(0, i - 1)];
    }
    filtered.advance();
    float[] features = new float[PaperFeature.ALL.size()];
    paper.compute(filtered, 0, slope.end() - band.reach(), features, 0);
    return features;
  }
}
