package dev.sharpwave.cli.internal.viewer.reader;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** The orders in which a reader can take the events. */
enum EventOrder {
  TIME(ShownEvent.BY_TIME),
  CHANNEL(Comparator.comparing(ShownEvent::channel).thenComparing(ShownEvent.BY_TIME)),
  DOUBT(Comparator.comparingDouble(ShownEvent::confidence).thenComparing(ShownEvent.BY_TIME)),

  /**
   * The same in every sitting. A discharge is drawn as one, or one on many channels would be drawn
   * sooner.
   */
  RANDOM(
      Comparator.comparingLong(
              (ShownEvent event) ->
                  new SplittableRandom(
                          event.discharge() != 0
                              ? event.discharge()
                              : Math.round(1e4 * event.onset()))
                      .nextLong())
          .thenComparing(ShownEvent.BY_TIME));

  @SuppressWarnings("ImmutableEnumChecker") // None has any state.
  private final Comparator<ShownEvent> comparator;

  EventOrder(Comparator<ShownEvent> comparator) {
    this.comparator = comparator;
  }

  /** In any order but that of time, a place that is no event stands before the first. */
  Optional<ShownEvent> next(
      List<ShownEvent> events, ShownEvent from, boolean forward, Predicate<ShownEvent> wanted) {
    Comparator<ShownEvent> order = forward ? comparator : comparator.reversed();
    boolean fromStart = this != TIME && from.kind().isEmpty();
    ShownEvent best = null;
    for (ShownEvent event : events) {
      if ((fromStart || order.compare(event, from) > 0)
          && (best == null || order.compare(event, best) < 0)
          && wanted.test(event)) {
        best = event;
      }
    }
    return Optional.ofNullable(best);
  }
}
