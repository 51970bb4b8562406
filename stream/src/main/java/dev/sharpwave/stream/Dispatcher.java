package dev.sharpwave.stream;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.Board;
import dev.sharpwave.alert.internal.Lookout;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.journal.internal.Journal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends each notice on its way: to storage, to the subscribers' queues, and to the alert rules.
 * Nothing here waits for any of them. One lock gives them all one order; notices that are not
 * stored and raise no alert do without it.
 */
final class Dispatcher implements Listener {
  private final Subscribers subscribers;
  private final Storage storage;
  private final Counters counters;

  // Guarded by this.
  private final Standing standing = new Standing();
  private final Board board = new Board(this::onAlert);
  private final Lookout lookout;
  private boolean finished;

  // The detection thread's own.
  private long causedAtNanos;

  Dispatcher(List<AlertRule> rules, Subscribers subscribers, Storage storage, Counters counters) {
    this.subscribers = subscribers;
    this.storage = storage;
    this.counters = counters;
    lookout = new Lookout(rules, board, () -> System.nanoTime() / 1e9);
  }

  synchronized Subscription subscribe(Recipient recipient) {
    if (finished) {
      throw new IllegalStateException("the pipeline is closed");
    }
    List<Object> greeting = new ArrayList<>(standing.statuses());
    greeting.addAll(board.raised());
    return subscribers.add(recipient, greeting, this);
  }

  /** Subscribes unless the pipeline has closed, and says whether it did. */
  synchronized boolean trySubscribe(Recipient recipient) {
    if (!finished) {
      subscribe(recipient);
    }
    return !finished;
  }

  /** Starts on a signal, with the statuses that hold for as long as it lasts. */
  synchronized void begin(Leg leg, List<Status> startUp) {
    List<Status> all = new ArrayList<>(startUp);
    for (String blindSpot : lookout.begin(leg.channels, leg.kinds)) {
      all.add(leg.status(Status.Kind.RULE_UNWATCHED, blindSpot));
    }
    all.forEach(this::onStatus);
    standing.begin(all);
  }

  /** Sets the moment from which the next notices' latency is measured. */
  void causedAt(long nanos) {
    causedAtNanos = nanos;
  }

  @Override
  public void onProvisional(Event event) {
    subscribers.post(event, causedAtNanos, Journal.NO_TICKET);
    if (event.kind() == EventKind.SEIZURE) {
      synchronized (this) {
        lookout.onProvisional(event);
      }
    }
  }

  @Override
  public void onWithdrawn(Event event) {
    subscribers.post(event, causedAtNanos, Journal.NO_TICKET);
    if (event.kind() == EventKind.SEIZURE) {
      synchronized (this) {
        lookout.onWithdrawn(event);
      }
    }
  }

  @Override
  public synchronized void onEvent(Event event) {
    counters.confirmedEvents.incrementAndGet();
    subscribers.post(event, causedAtNanos, storage.add(event));
    lookout.onEvent(event);
  }

  @Override
  public void onStatus(Status status) {
    onStatus(status, null);
  }

  /** Tells everybody but {@code culprit}. A status does not wait for the journal. */
  synchronized void onStatus(Status status, @Nullable Subscriber culprit) {
    if (status.kind() == Status.Kind.GAP) {
      counters.missingSeconds.add(status.durationSeconds());
    }
    storage.add(status);
    standing.follow(status);
    subscribers.postToOthers(status, culprit);
    lookout.onStatus(status);
  }

  private void onAlert(AlertNotice alert) {
    subscribers.post(alert, 0, storage.add(alert));
  }

  /** Raises what earlier runs left unacknowledged. */
  synchronized void raiseEarlierAlerts() {
    storage.unacknowledged().forEach(board::put);
  }

  synchronized List<Alert> alerts() {
    return board.raised();
  }

  synchronized boolean acknowledge(String id, String by) {
    return !finished && board.acknowledge(id, by);
  }

  synchronized void tick(double searchedSeconds) {
    lookout.tick(searchedSeconds, storage.journalTrouble(), storage.clipTrouble());
  }

  /** Takes no more subscribers or acknowledgements, and lets the subscribers' threads end. */
  synchronized void finish() {
    finished = true;
    subscribers.finish();
  }
}
