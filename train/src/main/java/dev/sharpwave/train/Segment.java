package dev.sharpwave.train;

import dev.sharpwave.classify.internal.features.SegmentFeatures;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One channel's stretch of signal, which remembers its features. Nothing changes its array. */
final class Segment {
  final float[] microvolts;
  final double rateHz;

  /** What an error calls it. Segments with one origin are never divided between folds. */
  final String origin;

  private final Map<SegmentFeatures, float[]> known = new ConcurrentHashMap<>();

  Segment(float[] microvolts, double rateHz, String origin) {
    this.microvolts = microvolts;
    this.rateHz = rateHz;
    this.origin = origin;
  }

  float[] features(SegmentFeatures features) {
    try {
      return known.computeIfAbsent(features, each -> each.of(microvolts, rateHz));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(origin + ": " + e.getMessage(), e);
    }
  }
}
