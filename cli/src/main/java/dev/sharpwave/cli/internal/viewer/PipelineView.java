package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.SearchState;
import java.util.List;

/** What the monitor asks of a pipeline, from any thread. */
interface PipelineView {
  /** Those that are raised and not acknowledged. */
  List<Alert> alerts();

  /** Acknowledges an alert, and says whether it was raised. */
  boolean acknowledge(String id, String by);

  Readings readings();

  SearchState state();

  Control control();

  /** A pipeline's metrics since it started. */
  record Readings(
      double signalSeconds,
      double missingSeconds,
      long backlogFrames,
      long refusedFrames,
      long missedNotices,
      long sourceLosses,
      Delay search,
      Delay delivery) {}

  /**
   * The count and the sum of all latencies, and the distribution of the recent ones, which is NaN
   * if there are none.
   */
  record Delay(
      long count,
      double sumSeconds,
      double medianSeconds,
      double p99Seconds,
      double longestSeconds) {}
}
