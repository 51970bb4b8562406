package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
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

  /** A distribution of latencies. */
  record Delay(long count, double medianSeconds, double p99Seconds, double longestSeconds) {}
}
