package dev.sharpwave.stream.internal.delivery;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.ActiveAlerts;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.RuleEvaluator;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.control.Controller;
import dev.sharpwave.journal.internal.Journal;
import dev.sharpwave.journal.internal.JournalLine;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.Subscription;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.concurrent.HandOffLock;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.metrics.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes each notice to storage, to the subscribers' queues and to the alert rules. Thread-safe.
 *
 * <p>One lock guards the alerts, the statuses that still hold and the list of subscribers, but no
 * thread that sends a notice waits for it: see {@link HandOffLock}. Nothing that runs under the
 * lock blocks, or calls the host's code. An event is queued without it.
 */
public final class Dispatcher {
  /** Runs a task in order with the notices. */
  public final HandOffLock order = new HandOffLock();

  /** Steers every session, and knows their state. */
  public final Controller controller;

  final Settings settings;
  final Counters counters;
  final StatusFactory statuses;
  public final Storage storage;
  private final PipelineThreads threads;
  private final AtomicInteger unnamedSubscribers = new AtomicInteger();

  // Changed only under the lock. An array, because a list's iterator might be allocated.
  private volatile Subscriber[] subscribers = {};
  private final ActiveStatuses activeStatuses = new ActiveStatuses();
  private final ActiveAlerts activeAlerts;
  private final RuleEvaluator rules;
  private boolean finished;

  // Made once, so that a tick does not allocate.
  private final Runnable tickRules;
  private volatile double searchedSeconds;

  // Used only by the detection thread.
  private long causedAtNanos;

  public Dispatcher(
      Settings settings,
      Counters counters,
      StatusFactory statuses,
      Storage storage,
      PipelineThreads threads,
      DoubleSupplier handedInSeconds) {
    controller = new Controller(handedInSeconds, this::onStatus);
    this.settings = settings;
    this.counters = counters;
    this.statuses = statuses;
    this.storage = storage;
    this.threads = threads;
    activeAlerts =
        new ActiveAlerts(
            storage.clock, this::dispatch, alert -> storage.add(JournalLine.course(alert)));
    rules = new RuleEvaluator(settings.rules, activeAlerts, () -> System.nanoTime() / 1e9);
    rules.keepCourse(JournalLine.courseLog(storage::add), storage.unfinishedSeizure());
    tickRules =
        () -> rules.tick(searchedSeconds, storage.journalProblem(), storage.signalProblem());
  }

  /** Adds a subscriber and starts its thread. Empty if the pipeline has closed. */
  public Optional<Subscription> subscribe(Recipient recipient) {
    String name = recipient.name();
    name = name == null ? "subscriber " + unnamedSubscribers.incrementAndGet() : name;
    var subscriber = new Subscriber(name, recipient, this);
    if (!order.call(() -> add(subscriber))) {
      return Optional.empty();
    }
    subscriber.start(threads);
    return Optional.of(subscriber);
  }

  private boolean add(Subscriber subscriber) {
    if (!finished) {
      subscriber.beginWith(activeStatuses.list(), activeAlerts.list());
      setSubscribers(Stream.concat(Stream.of(subscribers), Stream.of(subscriber)));
    }
    return !finished;
  }

  void remove(Subscriber gone) {
    order.execute(() -> setSubscribers(Stream.of(subscribers).filter(s -> !s.equals(gone))));
  }

  private void setSubscribers(Stream<Subscriber> all) {
    subscribers = all.toArray(Subscriber[]::new);
  }

  /** The subscribers at this moment. The array must not be changed. */
  public Subscriber[] subscribers() {
    return subscribers;
  }

  /** Starts on a signal, with the statuses that hold for as long as it lasts. */
  public void begin(SignalSpec searched, Set<EventKind> kinds, List<Status> startUp) {
    order.execute(
        () -> {
          List<Status> all = new ArrayList<>(startUp);
          for (String warning : rules.begin(searched, kinds)) {
            all.add(statuses.status(Status.Kind.RULE_UNWATCHED, warning));
          }
          all.forEach(status -> dispatch(status, null));
          activeStatuses.begin(all);
        });
  }

  /** The search of the same signal starts anew on these channels. */
  public void restart(SignalSpec searched, Set<EventKind> kinds) {
    order.execute(
        () -> {
          activeStatuses.forgetChannels();
          rules
              .begin(searched, kinds)
              .forEach(
                  warning -> dispatch(statuses.status(Status.Kind.RULE_UNWATCHED, warning), null));
        });
  }

  /** Sets the moment from which the delivery of the next events is timed. */
  public void measureLatencyFrom(long nanos) {
    causedAtNanos = nanos;
  }

  /** Passes on an event of any phase. Only the detection thread may call it. */
  public void onEvent(Event event) {
    long causedAt = causedAtNanos;
    if (event.phase() == Event.Phase.CONFIRMED) {
      counters.confirmedEvents.incrementAndGet();
    }
    if (!order.isIdle()) {
      // An earlier notice is still waiting for the lock, and must not be overtaken.
      order.execute(() -> post(event, causedAt));
    } else {
      post(event, causedAt);
    }
    if (rules.concerns(event)) {
      order.execute(() -> rules.onEvent(event));
    }
  }

  /** Seizures are searched for from this signal time on, or are not. */
  public void onSeizureSearch(double atSeconds, boolean searched) {
    order.execute(() -> rules.onSeizureSearch(atSeconds, searched));
  }

  public void onStatus(Status status) {
    order.execute(() -> dispatch(status, null));
  }

  /** Sends a status that is dated at the newest frame. */
  public void report(Status.Kind kind, String message) {
    onStatus(statuses.status(kind, message));
  }

  /** As {@link #report}, to all subscribers but one. */
  public void reportToOthers(Subscriber leftOut, Status.Kind kind, String message) {
    Status status = statuses.status(kind, message);
    order.execute(() -> dispatch(status, leftOut));
  }

  private void post(Event event, long causedAt) {
    Journal.Ticket ticket = storage.add(event);
    for (Subscriber subscriber : subscribers) {
      subscriber.postEvent(event, causedAt, ticket);
    }
  }

  private void dispatch(Status status, @Nullable Subscriber leftOut) {
    if (status.kind() != Status.Kind.BLANKED) {
      counters.missingSeconds.add(status.durationSeconds());
    }
    controller.tracker.onPipelineStatus(status);
    storage.add(status);
    activeStatuses.update(status);
    for (Subscriber subscriber : subscribers) {
      if (!subscriber.equals(leftOut)) {
        subscriber.postStatus(status);
      }
    }
    rules.onStatus(status);
  }

  private void dispatch(AlertNotice alert) {
    Journal.Ticket ticket = storage.add(alert);
    for (Subscriber subscriber : subscribers) {
      subscriber.postAlert(alert, ticket);
    }
  }

  /** Raises what earlier runs left unacknowledged. */
  public void raiseEarlierAlerts() {
    order.execute(() -> storage.unacknowledged().forEach(activeAlerts::put));
  }

  public List<Alert> alerts() {
    return order.call(activeAlerts::list);
  }

  public boolean acknowledge(String id, String by) {
    return order.call(() -> !finished && activeAlerts.acknowledge(id, by));
  }

  /** Lets time pass for the alert rules. Only the supervisor may call it. */
  public void tick(double signalSeconds) {
    searchedSeconds = signalSeconds;
    controller.checkPauseLimit();
    order.execute(tickRules);
  }

  /** Takes no more subscribers or acknowledgements, and lets the subscribers' threads end. */
  public void finish() {
    order.call(() -> finished = true);
    Stream.of(subscribers).forEach(Subscriber::finish);
  }
}
