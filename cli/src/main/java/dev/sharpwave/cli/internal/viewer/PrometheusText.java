package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the state in Prometheus's text format, version 0.0.4. */
final class PrometheusText {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final Map<String, StringBuilder> families = new LinkedHashMap<>();
  private StringBuilder text = new StringBuilder();
  private String name = "";
  private List<String> bedLabel = List.of();

  /** Adds a pipeline's samples, with a label for its bed unless that is null. */
  void add(
      @Nullable String bed, Snapshot snapshot, PipelineView.Readings readings, List<Alert> alerts) {
    bedLabel = bed == null ? List.of() : List.of("bed", bed);
    state(snapshot, alerts);
    readings(readings);
    channels(snapshot.channels());
  }

  @Override
  public String toString() {
    return String.join("", families.values());
  }

  private void state(Snapshot snapshot, List<Alert> alerts) {
    family("searching", "gauge", "1 while the signal is being searched.")
        .sample(snapshot.health() == SearchState.Phase.SEARCHING ? 1 : 0);
    family("status", "gauge", "1 for the status that /health gives.");
    for (SearchState.Phase health : SearchState.Phase.values()) {
      sample(health == snapshot.health() ? 1 : 0, "status", Snapshot.label(health));
    }
    family("alerts", "gauge", "Alerts that are raised and not acknowledged.");
    for (Alert.Cause cause : Alert.Cause.values()) {
      long count = alerts.stream().filter(alert -> alert.cause() == cause).count();
      sample(count, "cause", cause.name().toLowerCase(Locale.ROOT));
    }
    family("events_total", "counter", "Confirmed events.");
    for (EventKind kind : EventKind.values()) {
      sample(snapshot.events().getOrDefault(kind, 0L), "kind", kind.label());
    }
  }

  private void readings(PipelineView.Readings readings) {
    family("signal_seconds_total", "counter", "Signal time, gaps included.")
        .sample(readings.signalSeconds());
    family("missing_seconds_total", "counter", "Signal time in gaps.")
        .sample(readings.missingSeconds());
    family("backlog_frames", "gauge", "Frames that wait to be searched.")
        .sample(readings.backlogFrames());
    family("refused_frames_total", "counter", "Frames that found no room.")
        .sample(readings.refusedFrames());
    family("missed_notices_total", "counter", "Notices that subscribers were too slow to get.")
        .sample(readings.missedNotices());
    family("source_losses_total", "counter", "Times that the source stalled, ended or broke.")
        .sample(readings.sourceLosses());
    family("search_latency_seconds", "summary", "From a chunk's arrival until it was searched.")
        .delay(readings.search());
    family(
            "delivery_latency_seconds",
            "summary",
            "From a chunk's arrival to its notices' callbacks.")
        .delay(readings.delivery());
  }

  private void delay(PipelineView.Delay delay) {

    sample(delay.medianSeconds(), "quantile", "0.5");
    sample(delay.p99Seconds(), "quantile", "0.99");
    sample(delay.longestSeconds(), "quantile", "1");
    line(name + "_sum", delay.sumSeconds());
    line(name + "_count", delay.count());
  }

  // Labels may repeat, and a repeated series would spoil the scrape; hence the index.
  private void channels(List<Snapshot.Channel> channels) {
    family("channel_sound", "gauge", "0 while a channel is flat, invalid, saturated or swamped.");
    for (int c = 0; c < channels.size(); c++) {
      Snapshot.Channel channel = channels.get(c);
      sample(channel.fault() == null ? 1 : 0, "channel", channel.label(), "index", "" + c);
    }
    family("channel_events_per_minute", "gauge", "Per usable minute, over the last minute.");
    for (int c = 0; c < channels.size(); c++) {
      String label = channels.get(c).label();
      String index = "" + c;
      channels
          .get(c)
          .perMinute()
          .forEach((kind, rate) -> sample(rate, "channel", label, "index", index, "kind", kind));
    }
  }

  private PrometheusText family(String suffix, String type, String help) {
    name = "sharpwave_" + suffix;
    text =
        families.computeIfAbsent(
            name,
            absent ->
                new StringBuilder(
                    "# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n"));
    return this;
  }

  private void sample(Number value, String... labels) {
    line(name, value, labels);
  }

  private void line(String series, Number value, String... labels) {
    String[] namesAndValues =
        Stream.concat(bedLabel.stream(), Stream.of(labels)).toArray(String[]::new);
    text.append(series);
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String escaped =
          namesAndValues[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
      text.append(i == 0 ? '{' : ',').append(namesAndValues[i] + "=\"" + escaped + '"');
    }
    text.append(namesAndValues.length == 0 ? " " : "} ").append(value).append('\n');
  }
}
