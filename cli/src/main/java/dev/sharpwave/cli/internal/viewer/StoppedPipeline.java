package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import java.util.List;
import java.util.Map;

/** Stands in for the pipeline of a bed that has none. */
record StoppedPipeline(SearchState.Phase phase, String reason, List<Alert> alerts)
    implements PipelineView, SearchState {
  @Override
  public boolean acknowledge(String id, String by) {
    throw notRunning();
  }

  @Override
  public Control control() {
    throw notRunning();
  }

  private IllegalArgumentException notRunning() {
    return new IllegalArgumentException("This bed is not being watched: " + reason);
  }

  @Override
  public Readings readings() {
    var none = new Delay(0, 0, Double.NaN, Double.NaN, Double.NaN);
    return new Readings(0, 0, 0, 0, 0, 0, none, none);
  }

  @Override
  public SearchState state() {
    return this;
  }

  @Override
  public Map<EventKind, String> kindsNotSearched() {
    return Map.of();
  }

  @Override
  public Map<String, String> channelsNotSearched() {
    return Map.of();
  }
}
