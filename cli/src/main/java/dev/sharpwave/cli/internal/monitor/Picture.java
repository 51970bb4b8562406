package dev.sharpwave.cli.internal.monitor;

import dev.sharpwave.detect.EventKind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is and is not being searched at one moment.
 *
 * @param blindSpots what is not searched even while the rest is
 * @param notes the latest warning of each kind that has no lasting effect
 * @param events how many of each kind have been confirmed since the start
 */
record Picture(
    Condition condition,
    String reason,
    List<Channel> channels,
    List<String> blindSpots,
    List<String> notes,
    Map<EventKind, Long> events) {

  /**
   * One searched channel.
   *
   * @param fault flat, invalid, saturated or mains; null while it is sound
   * @param spikes per usable minute; null if they are not sought, or too little was usable
   * @param hfos likewise
   */
  record Channel(
      String label, @Nullable String fault, @Nullable Double spikes, @Nullable Double hfos) {}

  long soundChannels() {
    return channels.stream().filter(channel -> channel.fault == null).count();
  }
}
