package dev.sharpwave.detect.internal.spike.scalp;

import dev.sharpwave.feature.internal.FeatureVector;

/**
 * Describes the source that the channels show together, which has less noise than any of them: its
 * shape, and whether the same has come before at a heart's pace.
 */
final class SourceFeatures {
  private static final int[] SHAPE_POINTS = {2, 3, 5, 7, 10, 14, 19, 26};
  private static final int SHORTEST_BEAT = SlopeHistory.points(0.3);
  private static final int LONGEST_BEAT = SlopeHistory.points(1.5);

  /** One beat's length differs from the next one's by up to this share. */
  private static final double BEAT_JITTER = 0.1;

  private static final int BEATS = 3;
  private static final int TEMPLATE = SlopeHistory.points(0.06);
  private static final float ALIKE = 0.6f;

  private final Field field;
  private final FeatureVector out;

  /** By lag, from -1 to 1. It is 1 only for the same shape at the same size. */
  private final float[] likeness = new float[Field.PEAK - 2 * TEMPLATE];

  private final float[] beats = new float[BEATS];
  private final float[] bestBeats = new float[BEATS];
  private float beatLikeness;

  SourceFeatures(Field field, FeatureVector out) {
    this.field = field;
    this.out = out;
  }

  /** Whether the last source had come before, again and again at a steady pace. */
  boolean repeats() {
    return beatLikeness > ALIKE;
  }

  void extract() {
    shape();
    compareWithEarlier();
    rhythm();
  }

  private void shape() {
    float[] wave = field.sourceWave;
    float[] sharp = field.sourceSharp;
    float least = 0;
    for (int offset = -2 * Field.NEAR; offset <= 2 * Field.NEAR; offset++) {
      least = Math.max(least, wave[Field.PEAK] - wave[Field.PEAK + offset]);
    }
    for (int offset : SHAPE_POINTS) {
      out.put("source_before", offset, (wave[Field.PEAK] - wave[Field.PEAK - offset]) / least);
      out.put("source_after", offset, (wave[Field.PEAK] - wave[Field.PEAK + offset]) / least);
    }
    out.putLog("source_height", least / field.usualSize(wave));
    out.putLog("source_salience", sharp[Field.PEAK] / field.usualSize(sharp));
    out.put("source_sharpness", sharp[Field.PEAK] / least);
    int slowFrom = Field.PEAK + Field.NEAR;
    out.putLog("source_slow_wave", Field.dot(wave, wave, slowFrom, Field.LENGTH) / (least * least));
    int leadTo = Field.PEAK - Field.NEAR;
    out.putLog(
        "source_lead_in", Field.dot(wave, wave, leadTo - 6 * Field.NEAR, leadTo) / (least * least));
  }

  private void compareWithEarlier() {
    float[] sharp = field.sourceSharp;
    float own = Field.dot(sharp, sharp, Field.PEAK - TEMPLATE, Field.PEAK + TEMPLATE + 1);
    int matches = 0;
    float best = 0;
    float larger = 0;
    for (int lag = 2 * TEMPLATE; lag < likeness.length; lag++) {
      float shared = 0;
      float other = 0;
      for (int i = Field.PEAK - TEMPLATE; i <= Field.PEAK + TEMPLATE; i++) {
        shared += sharp[i] * sharp[i - lag];
        other += sharp[i - lag] * sharp[i - lag];
      }
      likeness[lag] = own > 0 ? 2 * shared / (own + other) : 0;
      matches += likeness[lag] > ALIKE && likeness[lag - 1] <= ALIKE ? 1 : 0;
      best = Math.max(best, likeness[lag]);
      larger = Math.max(larger, other);
    }
    out.put("earlier_matches", matches);
    out.put("earlier_likeness", best);
    out.putLog("earlier_largest", larger / own);
  }

  private void rhythm() {
    beatLikeness = -1;
    int bestLength = 0;
    for (int length = SHORTEST_BEAT; length <= LONGEST_BEAT; length++) {
      float mean = followBack(length);
      if (mean > beatLikeness) {
        beatLikeness = mean;
        bestLength = length;
        System.arraycopy(beats, 0, bestBeats, 0, BEATS);
      }
    }
    out.put("beat_likeness", beatLikeness);
    out.put("beat_length", bestLength);
    for (int beat = 0; beat < BEATS; beat++) {
      out.put("beat", beat + 1, bestBeats[beat]);
    }
  }

  /** The mean likeness of the beats before, if the last one was this long. */
  private float followBack(int length) {
    int reach = (int) (BEAT_JITTER * length);
    int lag = length;
    beats[0] = likeness[lag];
    float sum = beats[0];
    for (int beat = 1; beat < BEATS; beat++) {
      int expected = lag + length;
      // A beat beyond the history counts as the one after it did.
      beats[beat] = expected + reach < likeness.length ? -1 : beats[beat - 1];
      lag = expected;
      for (int at = expected - reach; at <= expected + reach && at < likeness.length; at++) {
        if (likeness[at] > beats[beat]) {
          beats[beat] = likeness[at];
          lag = at;
        }
      }
      sum += beats[beat];
    }
    return sum / BEATS;
  }
}
