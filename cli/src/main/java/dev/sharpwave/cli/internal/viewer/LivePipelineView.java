package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.stream.Latency;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.Pipeline;
import java.util.List;

/** A real pipeline, as the monitor sees it. */
record LivePipelineView(Pipeline pipeline) implements PipelineView {
  @Override
  public List<Alert> alerts() {
    return pipeline.alerts();
  }

  @Override
  public boolean acknowledge(String id, String by) {
    return pipeline.acknowledge(id, by);
  }

  @Override
  public SearchState state() {
    return pipeline.control().state();
  }

  @Override
  public Readings readings() {
    Metrics metrics = pipeline.metrics();
    return new Readings(
        metrics.signalSeconds(),
        metrics.missingSeconds(),
        metrics.backlogFrames(),
        metrics.refusedFrames(),
        metrics.missedNotices(),
        metrics.sourceLosses(),
        delay(metrics.searchLatency()),
        delay(metrics.deliveryLatency()));
  }

  private static Delay delay(Latency latency) {
    return new Delay(
        latency.count(),
        latency.percentileNanos(50) / 1e9,
        latency.percentileNanos(99) / 1e9,
        latency.percentileNanos(100) / 1e9);
  }
}
