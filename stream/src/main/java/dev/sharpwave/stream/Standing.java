package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The statuses that still hold, which a subscriber who comes late must be told. Not thread-safe.
 */
final class Standing {
  private List<Status> startUp = List.of();
  private final Map<String, Status> badChannels = new LinkedHashMap<>();
  private final Map<Status.Kind, Status> troubles = new EnumMap<>(Status.Kind.class);

  void begin(List<Status> statuses) {
    startUp = statuses;
    badChannels.clear();
    troubles.remove(Status.Kind.SOURCE_AWAITED);
    troubles.remove(Status.Kind.RATE_MISMATCH);
  }

  void follow(Status status) {
    switch (status.kind()) {
      case SOURCE_AWAITED, SOURCE_LOST, FALLING_BEHIND, RATE_MISMATCH ->
          troubles.put(status.kind(), status);
      case SOURCE_RESTORED -> troubles.remove(Status.Kind.SOURCE_LOST);
      case CAUGHT_UP -> troubles.remove(Status.Kind.FALLING_BEHIND);
      case CHANNEL_RECOVERED -> status.channel().ifPresent(badChannels::remove);
      default -> status.channel().ifPresent(label -> badChannels.put(label, status));
    }
  }

  List<Status> statuses() {
    return Stream.of(startUp, badChannels.values(), troubles.values())
        .flatMap(Collection::stream)
        .toList();
  }
}
