package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is and is not being searched at one moment.
 *
 * @param notSearched what is not searched even while the rest is
 * @param notes the latest warning of each kind that has no lasting effect
 * @param outageSinceMillis when the signal was lost or first awaited, or 0 while it is there
 * @param events how many of each kind have been confirmed since the start
 */
record Snapshot(
    SearchState.Phase health,
    String reason,
    List<Channel> channels,
    List<String> notSearched,
    List<String> notes,
    Map<EventKind, Long> events,
    long outageSinceMillis) {

  /**
   * One searched channel.
   *
   * @param fault flat, invalid, saturated, mains or marked bad; null while it is good
   * @param perMinute the rate of each kind of event, by its label. It has no kind that is not
   *     sought, and is empty if too little signal was usable
   */
  record Channel(String label, @Nullable String fault, Map<String, Double> perMinute) {}

  /** A phase as /health names it. */
  static String label(SearchState.Phase phase) {
    return phase.name().toLowerCase(Locale.ROOT);
  }

  long goodChannels() {
    return channels.stream().filter(channel -> channel.fault == null).count();
  }
}
