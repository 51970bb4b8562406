package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import java.util.concurrent.TimeUnit;

/** Tells the others when one subscriber hangs, lags or throws. For the supervisor's thread. */
final class SubscriberWatch {
  final Subscriber subscriber;

  private final Subscribers all;
  private final Counters counters;
  private final long timeoutNanos;
  private final Throttle missReports = new Throttle();
  private final Throttle failureReports = new Throttle();
  private long reportedMisses;
  private long reportedBusySinceNanos = Subscriber.NOT_BUSY;

  SubscriberWatch(Subscriber subscriber, Subscribers all, Counters counters, long timeoutNanos) {
    this.subscriber = subscriber;
    this.all = all;
    this.counters = counters;
    this.timeoutNanos = timeoutNanos;
  }

  /** Reports what is new; if it is the {@code last} chance, however soon after the last report. */
  void check(long position, long now, boolean last) {
    long since = subscriber.busySinceNanos();
    if (since != Subscriber.NOT_BUSY
        && since != reportedBusySinceNanos
        && now - since > timeoutNanos) {
      reportedBusySinceNanos = since;
      counters.subscriberHangs.incrementAndGet();
      long millis = TimeUnit.NANOSECONDS.toMillis(now - since);
      reportSlow(position, "seems hung: its callback has run for " + millis + " ms");
    }
    long misses = subscriber.missedNotices();
    if (misses > reportedMisses && (last || missReports.isOpen(now))) {
      reportSlow(position, "is too slow, and missed " + (misses - reportedMisses) + " notices");
      reportedMisses = misses;
      missReports.shut(now);
    }
    Throwable failure = last || failureReports.isOpen(now) ? subscriber.takeFailure() : null;
    if (failure != null) {
      all.onStatus(
          Status.of(Status.Kind.SUBSCRIBER_FAILED, position, 1, subscriber + " threw " + failure));
      failureReports.shut(now);
    }
  }

  void reportSlow(long position, String what) {
    Status status = Status.of(Status.Kind.SUBSCRIBER_SLOW, position, 1, subscriber + " " + what);
    all.warnOthers(subscriber, status);
  }
}
