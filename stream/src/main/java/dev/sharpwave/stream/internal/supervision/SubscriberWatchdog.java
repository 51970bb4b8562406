package dev.sharpwave.stream.internal.supervision;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.delivery.Subscriber;
import dev.sharpwave.stream.internal.metrics.Counters;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Tells the other subscribers when one hangs, lags or throws. Runs on the supervisor's thread. */
final class SubscriberWatchdog {
  private static final long DRAIN_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** What has been reported of one subscriber. */
  private static final class Reported {
    final ReportThrottle missThrottle = new ReportThrottle();
    final ReportThrottle failureThrottle = new ReportThrottle();
    long misses;
    long busySinceNanos = Subscriber.NOT_BUSY;
  }

  private final Dispatcher dispatcher;
  private final Counters counters;
  private final Map<Subscriber, Reported> reports = new WeakHashMap<>();

  SubscriberWatchdog(Dispatcher dispatcher, Counters counters) {
    this.dispatcher = dispatcher;
    this.counters = counters;
  }

  /** Reports what is new. The {@code last} check holds nothing back for later. */
  void check(long now, boolean last) {
    for (Subscriber subscriber : dispatcher.subscribers()) {
      Reported reported = reports.computeIfAbsent(subscriber, unused -> new Reported());
      long since = subscriber.busySinceNanos();
      if (since != Subscriber.NOT_BUSY
          && since != reported.busySinceNanos
          && now - since > subscriber.timeoutNanos) {
        reported.busySinceNanos = since;
        counters.subscriberHangs.incrementAndGet();
        long millis = TimeUnit.NANOSECONDS.toMillis(now - since);
        reportSlow(subscriber, "seems hung: its callback has run for " + millis + " ms");
      }
      long misses = subscriber.missedNotices() - reported.misses;
      if (misses > 0 && (last || reported.missThrottle.isDue(now))) {
        reportSlow(subscriber, "is too slow, and missed " + misses + " notices");
        reported.misses += misses;
        reported.missThrottle.reported(now);
      }
      String failure =
          last || reported.failureThrottle.isDue(now) ? subscriber.takeFailure() : null;
      if (failure != null) {
        dispatcher.report(Status.Kind.SUBSCRIBER_FAILED, subscriber + " threw " + failure);
        reported.failureThrottle.reported(now);
      }
    }
  }

  /**
   * Waits until every subscriber has emptied its queue, and at the deadline gives up on the rest.
   */
  void drain(long deadlineNanos) {
    while (!dispatcher.order.isIdle() || !busy().isEmpty()) {
      if (deadlineNanos - System.nanoTime() <= 0) {
        // The list is made first, because the reports make the others busy for a moment.
        for (Subscriber subscriber : busy()) {
          String missed = "missed its last " + subscriber.abandon() + " notices";
          reportSlow(subscriber, "was still busy when the pipeline closed, and " + missed);
        }
        return;
      }
      Thread.interrupted();
      LockSupport.parkNanos(this, DRAIN_POLL_NANOS);
    }
  }

  private List<Subscriber> busy() {
    return Stream.of(dispatcher.subscribers()).filter(subscriber -> !subscriber.isIdle()).toList();
  }

  /** Logs the report too, because the slow subscriber may be the only one. */
  private void reportSlow(Subscriber subscriber, String predicate) {
    String message = subscriber + " " + predicate;
    dispatcher.reportToOthers(subscriber, Status.Kind.SUBSCRIBER_SLOW, message);
    Failures.log(System.Logger.Level.WARNING, message, null);
  }
}
