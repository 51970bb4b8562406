package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.stream.Latency;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.Pipeline;
import java.util.List;

/** A real pipeline, as the monitor sees it. */
record LivePipelineView(Pipeline pipeline, RecentLatency search, RecentLatency delivery)
    implements PipelineView {
  LivePipelineView(Pipeline pipeline) {
    this(pipeline, new RecentLatency(), new RecentLatency());
  }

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
  public Control control() {
    return pipeline.control();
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
        delay(metrics.searchLatency(), search),
        delay(metrics.deliveryLatency(), delivery));
  }

  private static Delay delay(Latency total, RecentLatency window) {
    Latency recent = window.of(total, System.nanoTime());
    double seconds = recent.count() == 0 ? Double.NaN : 1e-9;
    return new Delay(
        total.count(),
        total.totalNanos() / 1e9,
        seconds * recent.percentileNanos(50),
        seconds * recent.percentileNanos(99),
        seconds * recent.percentileNanos(100));
  }
}
