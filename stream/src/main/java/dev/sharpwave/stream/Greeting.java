package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What subscribers are told of a new connection. */
final class Greeting {
  private Greeting() {}

  static List<Status> of(Leg leg, @Nullable Leg last, List<String> warnings) {
    List<Status> statuses = new ArrayList<>();
    statuses.add(leg.status(Status.Kind.SOURCE_CONNECTED, "connected: " + leg.signal));
    if (last != null && !last.signal.equals(leg.signal)) {
      statuses.add(leg.status(Status.Kind.SOURCE_CHANGED, change(last.signal, leg.signal)));
    }
    warnings.forEach(warning -> statuses.add(leg.status(Status.Kind.SOURCE_WARNING, warning)));
    return statuses;
  }

  private static String change(SignalSpec before, SignalSpec now) {
    return "the source has changed from "
        + before
        + " to "
        + now
        + missing("; gone: ", before, now)
        + missing("; new: ", now, before);
  }

  private static String missing(String lead, SignalSpec from, SignalSpec in) {
    Set<String> present = Set.copyOf(in.labels());
    List<String> labels = from.labels().stream().filter(label -> !present.contains(label)).toList();
    return labels.isEmpty() ? "" : lead + ChannelLabels.some(labels);
  }
}
