package dev.sharpwave.stream.internal.source;

import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.stream.Source;
import dev.sharpwave.stream.internal.detection.SourceSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What subscribers are told of a new connection. */
final class ConnectionStatuses {
  private ConnectionStatuses() {}

  /** The statuses, which get their time when the session starts. */
  static List<Status> of(Source.Connection connection, @Nullable SourceSession previous) {
    SignalSpec signal = connection.signal();
    List<Status> statuses = new ArrayList<>();
    statuses.add(Status.of(Status.Kind.SOURCE_CONNECTED, 0, 1, "connected: " + signal));
    if (previous != null && !previous.signal.equals(signal)) {
      statuses.add(Status.of(Status.Kind.SOURCE_CHANGED, 0, 1, change(previous.signal, signal)));
    }
    for (String warning : connection.warnings()) {
      statuses.add(Status.of(Status.Kind.SOURCE_WARNING, 0, 1, warning));
    }
    return statuses;
  }

  private static String change(SignalSpec before, SignalSpec now) {
    String channels = missing("; gone: ", before, now) + missing("; new: ", now, before);
    return "the source has changed from " + before + " to " + now + channels;
  }

  private static String missing(String lead, SignalSpec from, SignalSpec in) {
    Set<String> present = Set.copyOf(in.labels());
    List<String> labels = from.labels().stream().filter(label -> !present.contains(label)).toList();
    return labels.isEmpty() ? "" : lead + ChannelLabels.some(labels);
  }
}
