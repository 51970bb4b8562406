package dev.sharpwave.classify.internal;

import dev.sharpwave.classify.internal.features.SegmentFeatures;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.text.internal.Text;
import java.util.Map;

/**
 * What every segment model says of itself.
 *
 * @param features the name of its {@link SegmentFeatures}, or of an extra's method
 * @param seconds the length of the segments that it learned from
 */
public record SegmentSettings(String features, double seconds) {

  private static final String SECONDS_KEY = "segment.seconds";
  private static final double MOST_SECONDS = 86_400;

  public SegmentSettings {
    if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
      throw new IllegalArgumentException(
          "a segment must last from above 0 s to a day, not " + seconds + " s");
    }
  }

  /** Reads them, or says that the model is not for segments. */
  public static SegmentSettings of(ModelContents model) {
    String features = model.settings().get(ModelContents.SEGMENT_FEATURES_KEY);
    if (features == null) {
      throw new IllegalArgumentException(
          "the model is a detector's, and classifies no segments; train one with --features");
    }
    return new SegmentSettings(
        features, Double.parseDouble(model.settings().getOrDefault(SECONDS_KEY, "NaN")));
  }

  /** As a model's settings. */
  public Map<String, String> toMap() {
    return Map.of(ModelContents.SEGMENT_FEATURES_KEY, features, SECONDS_KEY, Text.plain(seconds));
  }
}
