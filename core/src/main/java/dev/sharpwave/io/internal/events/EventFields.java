package dev.sharpwave.io.internal.events;

import dev.sharpwave.detect.Event;
import dev.sharpwave.text.internal.JsonObject;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The columns of the events table, as the fields of a JSON object. */
public final class EventFields {
  private EventFields() {}

  /** Adds them, with each time as {@code rounding} gives it. */
  public static JsonObject add(JsonObject json, Event event, DoubleUnaryOperator rounding) {
    return json.with("onset", rounding.applyAsDouble(event.onsetSeconds()))
        .with("duration", rounding.applyAsDouble(event.durationSeconds()))
        .with("trial_type", event.kind().label())
        .with("channel", event.channel())
        .with("subtype", event.subtype().orElse(null))
        .with("confidence", event.confidence())
        .with("detected_at", rounding.applyAsDouble(event.detectedAtSeconds()))
        .with("likely_artifact", event.likelyArtifact())
        .with("channels", event.channels())
        .with("end_seen", event.endSeen())
        .with("artifact_reason", event.artifactReason().orElse(null))
        .with("peak_time", event.peakSeconds().orElse(Double.NaN))
        .with("amplitude_uv", event.amplitudeUv().orElse(Double.NaN))
        .with("frequency_hz", event.frequencyHz().orElse(Double.NaN))
        .with("cycles", event.cycles().orElse(Double.NaN))
        .with("discharge", event.discharge().isPresent() ? event.discharge().getAsLong() : null)
        .with("leads", event.discharge().isPresent() ? event.leadsDischarge() : null);
  }

  /** For a format without the column likely_artifact: what the event is, in one word. */
  public static String type(Event event) {
    return event.likelyArtifact() ? "likely_artifact" : event.kind().label();
  }

  /** What goes with that word. */
  public static Optional<String> detail(Event event) {
    return event.likelyArtifact() ? event.artifactReason() : event.subtype();
  }
}
