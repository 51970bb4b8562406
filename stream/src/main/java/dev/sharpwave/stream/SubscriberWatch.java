package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.util.concurrent.TimeUnit;

/** Tells the others when one subscriber hangs, lags or throws. For the supervisor's thread. */
final class SubscriberWatch {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

  final Subscriber subscriber;

  private final Dispatcher dispatcher;
  private final Statuses statuses;
  private final Counters counters;
  private final long timeoutNanos;
  private final Throttle missReports = new Throttle();
  private final Throttle failureReports = new Throttle();
  private long reportedMisses;
  private long reportedBusySinceNanos = Subscriber.NOT_BUSY;

  SubscriberWatch(
      Subscriber subscriber,
      Dispatcher dispatcher,
      Statuses statuses,
      Counters counters,
      long timeoutNanos) {
    this.subscriber = subscriber;
    this.dispatcher = dispatcher;
    this.statuses = statuses;
    this.counters = counters;
    this.timeoutNanos = timeoutNanos;
  }

  /** Reports what is new; if it is the {@code last} chance, however soon after the last report. */
  void check(long now, boolean last) {
    long since = subscriber.busySinceNanos();
    if (since != Subscriber.NOT_BUSY
        && since != reportedBusySinceNanos
        && now - since > timeoutNanos) {
      reportedBusySinceNanos = since;
      counters.subscriberHangs.incrementAndGet();
      long millis = TimeUnit.NANOSECONDS.toMillis(now - since);
      reportSlow("seems hung: its callback has run for " + millis + " ms");
    }
    long misses = subscriber.missedNotices();
    if (misses > reportedMisses && (last || missReports.isOpen(now))) {
      reportSlow("is too slow, and missed " + (misses - reportedMisses) + " notices");
      reportedMisses = misses;
      missReports.shut(now);
    }
    Throwable failure = last || failureReports.isOpen(now) ? subscriber.takeFailure() : null;
    if (failure != null) {
      dispatcher.onStatus(
          statuses.status(Status.Kind.SUBSCRIBER_FAILED, subscriber + " threw " + failure));
      failureReports.shut(now);
    }
  }

  /** Logs too, because the culprit may be the only subscriber. */
  void reportSlow(String what) {
    Status status = statuses.status(Status.Kind.SUBSCRIBER_SLOW, subscriber + " " + what);
    dispatcher.onStatus(status, subscriber);
    LOG.log(System.Logger.Level.WARNING, status::message);
  }
}
