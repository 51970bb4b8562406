package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Hands each notice to every subscriber's queue. Events come from the detection thread and take no
 * lock; statuses come from any thread but the acquisition thread, and are rare.
 */
final class Subscribers implements Listener {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

  private final Settings settings;
  private final Threads threads;
  private final Counters counters;
  private final LongSupplier position;

  // Replaced, never changed. An array, because a list's iterator may be allocated for each notice.
  private volatile SubscriberWatch[] watches = {};

  // What a latecomer must still be told. Guarded by this.
  private final List<Status> startUp = new ArrayList<>();
  private final Map<String, Status> badChannels = new LinkedHashMap<>();
  private boolean startedUp;
  private boolean finished;
  private int added;

  // The detection thread's own.
  private long causedAtNanos;

  Subscribers(Settings settings, Threads threads, Counters counters, LongSupplier position) {
    this.settings = settings;
    this.threads = threads;
    this.counters = counters;
    this.position = position;
  }

  synchronized Subscription add(Listener listener) {
    if (finished) {
      throw new IllegalStateException("the pipeline is closed");
    }
    added++;
    var subscriber =
        new Subscriber("subscriber " + added, listener, settings, counters, position, this::remove);
    List<Status> standing = new ArrayList<>(startUp);
    standing.addAll(badChannels.values());
    subscriber.start(threads, standing);
    var watch = new SubscriberWatch(subscriber, this, counters, settings.subscriberTimeoutNanos());
    watches = Stream.concat(Stream.of(watches), Stream.of(watch)).toArray(SubscriberWatch[]::new);
    return subscriber;
  }

  private synchronized void remove(Subscriber subscriber) {
    watches =
        Stream.of(watches)
            .filter(watch -> !watch.subscriber.equals(subscriber))
            .toArray(SubscriberWatch[]::new);
  }

  /** Marks the end of the statuses that hold for the whole run. */
  synchronized void startedUp() {
    startedUp = true;
  }

  /** Sets the moment from which the next notices' latency is measured. */
  void causedAt(long nanos) {
    causedAtNanos = nanos;
  }

  @Override
  public void onProvisional(Event event) {
    post(event);
  }

  @Override
  public void onEvent(Event event) {
    counters.confirmedEvents.incrementAndGet();
    post(event);
  }

  @Override
  public void onWithdrawn(Event event) {
    post(event);
  }

  @Override
  public synchronized void onStatus(Status status) {
    if (!startedUp) {
      startUp.add(status);
    } else if (status.channel().isPresent()) {
      if (status.kind() == Status.Kind.CHANNEL_RECOVERED) {
        badChannels.remove(status.channel().get());
      } else {
        badChannels.put(status.channel().get(), status);
      }
    }
    for (SubscriberWatch watch : watches) {
      watch.subscriber.post(status, 0);
    }
  }

  /** Logs too, because the culprit may be the only subscriber. */
  void warnOthers(Subscriber culprit, Status status) {
    for (SubscriberWatch watch : watches) {
      if (!watch.subscriber.equals(culprit)) {
        watch.subscriber.post(status, 0);
      }
    }
    LOG.log(Level.WARNING, status::message);
  }

  private void post(Event event) {
    for (SubscriberWatch watch : watches) {
      watch.subscriber.post(event, causedAtNanos);
    }
  }

  void check(long now, boolean last) {
    for (SubscriberWatch watch : watches) {
      watch.check(position.getAsLong(), now, last);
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
          position.getAsLong(),
          "was still busy when the pipeline closed, and missed its last " + left + " notices");
    }
  }

  /** Takes no more subscribers, and lets each thread end when it has emptied its queue. */
  synchronized void finish() {
    finished = true;
    Stream.of(watches).forEach(watch -> watch.subscriber.finish());
  }
}
