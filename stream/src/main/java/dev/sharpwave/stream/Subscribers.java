package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import dev.sharpwave.journal.internal.Journal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The subscribers' queues. Thread-safe; posting takes no lock and never waits. */
final class Subscribers {
  private final Settings settings;
  private final Threads threads;
  private final Counters counters;
  private final Storage storage;
  private final Statuses statuses;

  // Replaced, never changed. An array, because a list's iterator may be allocated for each notice.
  private volatile SubscriberWatch[] watches = {};
  private int added;

  Subscribers(
      Settings settings, Threads threads, Counters counters, Storage storage, Statuses statuses) {
    this.settings = settings;
    this.threads = threads;
    this.counters = counters;
    this.storage = storage;
    this.statuses = statuses;
  }

  /** Adds a subscriber, whose troubles are reported to {@code dispatcher}. */
  synchronized Subscription add(Recipient recipient, List<Object> greeting, Dispatcher dispatcher) {
    String name = recipient.name() == null ? "subscriber " + ++added : recipient.name();
    var subscriber =
        new Subscriber(name, recipient, settings, counters, storage, statuses, this::remove);
    subscriber.start(threads, greeting);
    long timeoutNanos = Math.max(settings.subscriberTimeoutNanos, recipient.patienceNanos());
    var watch = new SubscriberWatch(subscriber, dispatcher, statuses, counters, timeoutNanos);
    watches = Stream.concat(Stream.of(watches), Stream.of(watch)).toArray(SubscriberWatch[]::new);
    return subscriber;
  }

  private synchronized void remove(Subscriber subscriber) {
    watches =
        Stream.of(watches)
            .filter(watch -> !watch.subscriber.equals(subscriber))
            .toArray(SubscriberWatch[]::new);
  }

  void post(Object notice, long causedAtNanos, long ticket) {
    for (SubscriberWatch watch : watches) {
      watch.subscriber.post(notice, causedAtNanos, ticket);
    }
  }

  void postToOthers(Status status, @Nullable Subscriber culprit) {
    for (SubscriberWatch watch : watches) {
      if (!watch.subscriber.equals(culprit)) {
        watch.subscriber.post(status, 0, Journal.NO_TICKET);
      }
    }
  }

  void check(long now, boolean last) {
    for (SubscriberWatch watch : watches) {
      watch.check(now, last);
    }
  }

  boolean areIdle() {
    return Stream.of(watches).allMatch(watch -> watch.subscriber.isIdle());
  }

  /** Gives up on each subscriber that still has work. */
  void abandonBusy() {
    // Chosen first, because the reports make the others busy for a moment.
    for (SubscriberWatch watch : Stream.of(watches).filter(w -> !w.subscriber.isIdle()).toList()) {
      long left = watch.subscriber.abandon();
      watch.reportSlow(
          "was still busy when the pipeline closed, and missed its last " + left + " notices");
    }
  }

  /** Lets each thread end when it has emptied its queue. */
  void finish() {
    Stream.of(watches).forEach(watch -> watch.subscriber.finish());
  }
}
