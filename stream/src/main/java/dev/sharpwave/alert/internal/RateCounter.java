package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts events for one rate rule, on each of its channels or on all together. */
final class RateCounter {
  static final Set<Alert.Cause> CAUSES = Set.of(Alert.Cause.SPIKE_RATE, Alert.Cause.HFO_RATE);

  private record Count(Deque<Double> seconds, AlertTrigger trigger) {}

  /** The events of a discharge close within a second, in which fewer discharges than this begin. */
  private static final int REMEMBERED_DISCHARGES = 32;

  private final long[] discharges = new long[REMEMBERED_DISCHARGES];
  private final AlertRule rule;
  private final ActiveAlerts alerts;
  private final EventKind kind;
  private final double windowSeconds;
  private Set<String> channels = Set.of();
  private final Map<String, Count> counts = new LinkedHashMap<>();

  RateCounter(AlertRule rule, ActiveAlerts alerts) {
    this.rule = rule;
    this.alerts = alerts;
    kind = rule.cause() == Alert.Cause.SPIKE_RATE ? EventKind.SPIKE : EventKind.HFO;
    windowSeconds = rule.window().toMillis() / 1e3;
  }

  /**
   * Finds the rule's channels. Returns a sentence for each kind or channel that it needs and that
   * is not searched.
   */
  List<String> begin(SignalSpec searched, Set<EventKind> kinds) {
    var names = new ChannelNames(searched.labels());
    channels =
        rule.channels().stream()
            .flatMap(name -> names.matching(name).stream())
            .collect(Collectors.toSet());
    if (!kinds.contains(kind)) {
      return List.of(rule + " can raise nothing, because " + noun() + " are not searched for");
    }
    return rule.channels().stream()
        .filter(label -> names.matching(label).isEmpty())
        .map(label -> rule + " names channel " + Text.quote(label) + ", which is not searched")
        .toList();
  }

  void count(Event event, double nowSeconds) {
    if (event.kind() != kind
        || event.likelyArtifact()
        || !(rule.channels().isEmpty() || channels.contains(event.channel()))) {
      return;
    }
    if (rule.summed() && event.discharge().isPresent() && !isNew(event.discharge().getAsLong())) {
      return;
    }
    Count count =
        counts.computeIfAbsent(
            rule.summed() ? "" : event.channel(),
            key -> new Count(new ArrayDeque<>(), new AlertTrigger(rule, alerts)));
    age(count, nowSeconds);
    count.seconds.add(nowSeconds);
    if (!count.trigger.isPresent() && perMinute(count) > rule.abovePerMinute()) {
      String where =
          !rule.summed()
              ? event.channel()
              : rule.channels().isEmpty() ? "all channels" : String.join(", ", rule.channels());
      String limit = Text.plain(rule.abovePerMinute()) + " " + noun() + " a minute";
      String seen = count.seconds.size() + " in the last " + Text.plain(windowSeconds) + " s";
      String message = "more than " + limit + " on " + where + ": " + seen;
      String channel = rule.summed() ? null : event.channel();
      count.trigger.set(new AlertCondition(event.onsetSeconds(), channel, message), "", nowSeconds);
    }
  }

  /** In a sum over channels, a discharge counts once. */
  private boolean isNew(long discharge) {
    int slot = (int) (discharge % REMEMBERED_DISCHARGES);
    boolean seen = discharges[slot] == discharge;
    discharges[slot] = discharge;
    return !seen;
  }

  /** Signal that was not searched says nothing of the rate, so events do not age over it. */
  void skip(double gapSeconds) {
    for (Count count : counts.values()) {
      for (int i = count.seconds.size(); i > 0; i--) {
        count.seconds.addLast(count.seconds.removeFirst() + gapSeconds);
      }
    }
  }

  void tick(double nowSeconds) {
    counts.values().forEach(count -> age(count, nowSeconds));
  }

  private void age(Count count, double nowSeconds) {
    while (!count.seconds.isEmpty() && count.seconds.getFirst() <= nowSeconds - windowSeconds) {
      count.seconds.removeFirst();
    }
    if (perMinute(count) <= rule.clearPerMinute()) {
      count.trigger.set(null, "", nowSeconds);
    } else {
      count.trigger.tick(nowSeconds);
    }
  }

  private double perMinute(Count count) {
    return count.seconds.size() * 60 / windowSeconds;
  }

  private String noun() {
    return kind == EventKind.SPIKE ? "spikes" : "HFOs";
  }
}
