package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.JsonLine;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** The lines of a journal, as docs/bedside.md describes them. */
final class Entries {
  static final int VERSION = 1;

  /** A line that is about the journal or the run, with its fields as name, value, name, value. */
  record Remark(String kind, List<Object> fields) {}

  private final String run = UUID.randomUUID().toString().substring(0, 13);
  private long serial;

  /** The line for an event, a status, an alert or a remark. */
  byte[] line(Object notice, Instant time) {
    if (notice instanceof Event event) {
      return start("detection", time)
          .with("onset", event.onsetSeconds())
          .with("duration", event.durationSeconds())
          .with("trial_type", event.kind().label())
          .with("channel", event.channel())
          .with("subtype", event.subtype().orElse(null))
          .with("confidence", event.confidence())
          .with("detected_at", event.detectedAtSeconds())
          .with("likely_artifact", event.likelyArtifact())
          .bytes();
    }
    if (notice instanceof Status status) {
      JsonLine line = start(kind(status.kind()), time).with("onset", status.seconds());
      if (status.kind() == Status.Kind.GAP) {
        line.with("duration", status.durationSeconds());
      }
      status.channel().ifPresent(label -> line.with("channel", label));
      return line.with("message", status.message()).bytes();
    }
    if (notice instanceof AlertNotice alert) {
      return alert.fields(start(AlertNotice.kind(alert.phase()), time)).bytes();
    }
    var remark = (Remark) notice;
    JsonLine line = start(remark.kind(), time);
    for (int i = 0; i < remark.fields().size(); i += 2) {
      line.with((String) remark.fields().get(i), remark.fields().get(i + 1));
    }
    return line.bytes();
  }

  private static String kind(Status.Kind kind) {
    return switch (kind) {
      case SOURCE_LOST -> "signal_lost";
      case SOURCE_RESTORED -> "signal_restored";
      default -> AlertNotice.word(kind);
    };
  }

  private JsonLine start(String kind, Instant time) {
    return new JsonLine()
        .with("version", VERSION)
        .with("kind", kind)
        .with("time", time.toString())
        .with("run", run)
        .with("seq", serial++);
  }
}
