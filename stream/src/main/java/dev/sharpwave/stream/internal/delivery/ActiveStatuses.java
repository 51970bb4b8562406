package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.detect.Status;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The statuses that still hold, which a late subscriber must be told. Not thread-safe. */
final class ActiveStatuses {
  private List<Status> startUp = List.of();
  private final Map<String, Status> badChannels = new LinkedHashMap<>();
  private final Map<Status.Kind, Status> problems = new EnumMap<>(Status.Kind.class);

  void begin(List<Status> statuses) {
    startUp = statuses;
    forgetChannels();
    problems.remove(Status.Kind.SOURCE_AWAITED);
    problems.remove(Status.Kind.RATE_MISMATCH);
  }

  void forgetChannels() {
    badChannels.clear();
    problems.remove(Status.Kind.SEIZURE_SEARCH_STOPPED);
  }

  void update(Status status) {
    switch (status.kind()) {
      case SOURCE_AWAITED,
          SOURCE_LOST,
          FALLING_BEHIND,
          RATE_MISMATCH,
          SEIZURE_SEARCH_STOPPED,
          PAUSED ->
          problems.put(status.kind(), status);
      case SOURCE_RESTORED -> problems.remove(Status.Kind.SOURCE_LOST);
      case SEIZURE_SEARCH_RESUMED -> problems.remove(Status.Kind.SEIZURE_SEARCH_STOPPED);
      case RESUMED -> problems.remove(Status.Kind.PAUSED);
      case CAUGHT_UP -> problems.remove(Status.Kind.FALLING_BEHIND);
      case CHANNEL_RECOVERED -> status.channel().ifPresent(badChannels::remove);
      default -> status.channel().ifPresent(label -> badChannels.put(label, status));
    }
  }

  List<Status> list() {
    return Stream.of(startUp, badChannels.values(), problems.values())
        .flatMap(Collection::stream)
        .toList();
  }
}
