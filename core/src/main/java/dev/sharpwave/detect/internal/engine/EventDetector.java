package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.second.Seconds;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One way of finding one kind of event. It holds no state, and is all that the engine knows of that
 * kind.
 */
public interface EventDetector {
  /** What it finds. */
  EventKind kind();

  /** The rates that it needs: first to run at all, then for any parts that it can do without. */
  List<RateNeed> rateNeeds();

  /** Why channels with these labels cannot be searched, if they cannot. */
  default Optional<String> whyUnfit(List<String> labels) {
    return Optional.empty();
  }

  /** Whether some of its events are so wide that pairs of scalp electrodes cancel them. */
  default boolean cancelsInPairs() {
    return false;
  }

  /** The kinds whose detectors must run beside it, whether or not their events are reported. */
  default Set<EventKind> dependsOn() {
    return Set.of();
  }

  /** Whether an event lies on one channel, as opposed to being judged over all of them. */
  default boolean isPerChannel() {
    return true;
  }

  /**
   * Begins the search of one signal.
   *
   * @param seconds the part of the bank that spans the tiles
   * @param out takes the notices that come from no single tile
   */
  Search start(Plan plan, Seconds seconds, Consumer<Outgoing> out);
}
