package dev.sharpwave.classify.internal.features;

import java.util.List;
import java.util.stream.Stream;

/** A way to describe a segment in numbers. Any number of threads may call one at once. */
public interface SegmentFeatures {
  /**
   * The features that a model names.
   *
   * @throws IllegalArgumentException if this release has none of that name
   */
  static SegmentFeatures labelled(String label) {
    return Stream.<SegmentFeatures>concat(
            Stream.of(ScalogramFeatures.values()), Stream.of(MultitaperFeatures.values()))
        .filter(each -> each.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the model uses the features '"
                        + label
                        + "', which this release does not have"));
  }

  /** What a model calls them. */
  String label();

  /** Each feature's name. */
  List<String> featureNames();

  /**
   * Finite values, in the order of the names.
   *
   * @throws IllegalArgumentException if the segment is too short, too slow, flat or not finite
   */
  float[] of(float[] microvolts, double rateHz);
}
