package dev.sharpwave.feature.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** F1 to F13 of Table 2 in Chaibi et al. (2023), in that order. See docs/features.md. */
public enum PaperFeature {
  MEAN,
  STANDARD_DEVIATION,
  POWER,
  ZERO_CROSSING_RATE,
  ENTROPY_BITS,
  SPECTRUM_MEAN,
  SPECTRUM_PEAK_COUNT,
  SPECTRUM_PEAK_MEAN,
  HILBERT_AMPLITUDE,
  HILBERT_PHASE_RADIANS,
  HILBERT_FREQUENCY_HZ,
  MAP_MEAN,
  MAP_PEAK_DENSITY;

  /** All thirteen. */
  public static final List<PaperFeature> ALL = List.of(values());

  /** Returns the name that a model file knows this feature by. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the feature with this {@link #label}. */
  public static PaperFeature labelled(String label) {
    for (PaperFeature feature : values()) {
      if (feature.label().equals(label)) {
        return feature;
      }
    }
    throw new IllegalArgumentException(
        "no feature is named '%s'; there are %s"
            .formatted(label, Arrays.stream(values()).map(PaperFeature::label).toList()));
  }
}
